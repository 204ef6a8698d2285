import { acknowledgeAll } from '../alarms/actions';
import { attempt } from '../controls/toast.svelte';
import { station } from '../station/station.svelte';
import { availableViews, navigation, toggleCompact } from './navigation.svelte';
import { currentTheme, setTheme } from './theme.svelte';

export const snapshotNow = (): void => void attempt(async () => (await import('../night-log/snapshot')).trySnapshot());

export const SHORTCUTS = [
  { key: 'A', does: 'Acknowledge all alarms', operates: true, run: acknowledgeAll },
  { key: 'L', does: 'List the alarms', operates: false, run: () => (navigation.dialog = 'alarms') },
  {
    key: 'T',
    does: 'Switch target: type a few letters, then Enter',
    operates: true,
    run: () => (navigation.dialog = 'targets'),
  },
  { key: 'S', does: 'Save a snapshot and copy its text', operates: true, run: snapshotNow },
  { key: 'C', does: 'Small view that stays on top', operates: false, run: toggleCompact },
  // Never by way of the light theme, which would dazzle.
  {
    key: 'R',
    does: 'Dim red theme, on or off',
    operates: false,
    run: () => setTheme(currentTheme() === 'red' ? 'dark' : 'red'),
  },
  { key: '?', does: 'These shortcuts', operates: false, run: () => (navigation.dialog = 'shortcuts') },
];

/** A key that is meant for a field, a dialog or the browser is not a shortcut. */
export function isFreeKey(event: KeyboardEvent): boolean {
  if (event.ctrlKey || event.metaKey || event.altKey || event.defaultPrevented) return false;
  const typedIn = 'input:not([type=checkbox], [type=radio], [type=range]), select, textarea, dialog';
  return !(event.target instanceof Element && event.target.closest(typedIn));
}

export function runShortcut(event: KeyboardEvent): void {
  if (!isFreeKey(event) || event.repeat) return;
  const view = availableViews()[Number(event.key) - 1];
  const shortcut = SHORTCUTS.find(({ key }) => key === event.key.toUpperCase());
  if (view) navigation.view = view.name;
  else if (shortcut && !(shortcut.operates && station.readOnly)) shortcut.run();
  else return;
  event.preventDefault();
}
