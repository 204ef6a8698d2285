import type { Theme } from '../../app/settings/settings';
import { attempt } from '../controls/toast.svelte';
import { call } from '../station/call';
import { station } from '../station/station.svelte';

export const THEME_NAMES = [
  ['dark', 'Dark'],
  ['light', 'Light'],
  ['red', 'Dim red'],
] as const satisfies [Theme, string][];

/** A read-only screen keeps a theme of its own, as it may be in another room. */
let own = $state(THEME_NAMES.find(([name]) => name === localStorage.getItem('theme'))?.[0]);

export const currentTheme = (): Theme => (station.readOnly && own ? own : station.settings.display.theme);

export function setTheme(theme: Theme): void {
  if (station.readOnly) localStorage.setItem('theme', (own = theme));
  else void attempt(() => call('changeSettings', { change: { display: { theme } } }));
}
