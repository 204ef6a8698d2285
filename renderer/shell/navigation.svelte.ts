import { attempt } from '../controls/toast.svelte';
import { call } from '../station/call';
import { station } from '../station/station.svelte';

/** Live is part of the shell; the rest load when first shown. */
export const VIEWS = [
  { name: 'Live', shared: true, load: null },
  { name: 'History', shared: true, load: () => import('../history/HistoryView.svelte') },
  { name: 'Night log', shared: false, load: () => import('../night-log/NightLogView.svelte') },
  { name: 'Replay', shared: false, load: () => import('../replay/ReplayView.svelte') },
  { name: 'What if', shared: true, load: () => import('../what-if/WhatIfView.svelte') },
  { name: 'Studies', shared: false, load: () => import('../studies/StudiesView.svelte') },
  { name: 'Import', shared: false, load: () => import('../import/ImportView.svelte') },
  { name: 'Settings', shared: false, load: () => import('../settings/SettingsView.svelte') },
] as const;

export type ViewName = (typeof VIEWS)[number]['name'];
export type SettingsSection = 'Instruments' | 'Telescope' | 'Targets' | 'Alarms' | 'Night log' | 'Station';

export const navigation = $state({
  view: 'Live' as ViewName,
  section: 'Instruments' as SettingsSection,
  dialog: null as 'targets' | 'alarms' | 'shortcuts' | null,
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
