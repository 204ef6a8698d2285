import { attempt } from '../controls/toast.svelte';
import { call } from '../station/call';
import { station } from '../station/station.svelte';

export const VIEWS = [
  { name: 'Live', shared: true },
  { name: 'History', shared: true },
  { name: 'Night log', shared: false },
  { name: 'Replay', shared: false },
  { name: 'What if', shared: true },
  { name: 'Studies', shared: false },
  { name: 'Import', shared: false },
  { name: 'Settings', shared: false },
] as const;

export type ViewName = (typeof VIEWS)[number]['name'];
export type SettingsSection =
  'First run' | 'Instruments' | 'Telescope' | 'Targets' | 'Alarms' | 'Night log' | 'Station';

export const navigation = $state({
  view: 'Live' as ViewName,
  section: 'Instruments' as SettingsSection,
  dialog: null as 'targets' | 'source-list' | 'alarms' | 'shortcuts' | null,
  // The window stays small through a reload of the page, so the page must remember too.
  compact: sessionStorage.getItem('compact') === 'true',
  /** A time that History should open on. */
  showSpan: null as { fromMs: number; toMs: number } | null,
});

export const availableViews = () => VIEWS.filter((view) => view.shared || !station.readOnly);

export function openSettings(section: SettingsSection): void {
  Object.assign(navigation, { view: 'Settings', section, dialog: null });
  if (navigation.compact) toggleCompact();
}

export function toggleCompact(): void {
  const compact = (navigation.compact = !navigation.compact);
  sessionStorage.setItem('compact', String(compact));
  if (station.desktop) void attempt(() => call('setCompact', { compact }));
}
