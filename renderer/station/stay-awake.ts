import { toast } from '../controls/toast.svelte';

const WAS_ASLEEP =
  'The browser put this tab to sleep, and no alarm could sound meanwhile. Tell the browser to keep this site active.';

/** Asks a browser to keep this tab and the display awake, and tells the operator if the tab slept all the same. */
export function stayAwake(): void {
  document.addEventListener('resume', () => toast(WAS_ASLEEP, 'error'));
  if ((document as { wasDiscarded?: boolean }).wasDiscarded) toast(WAS_ASLEEP, 'error');

  // Browsers offer these two only to localhost and HTTPS. Some spare a tab that holds a lock.
  const { locks, wakeLock } = navigator as Partial<Navigator>;
  locks?.request('seeing-console', { mode: 'shared' }, () => new Promise(() => {})).catch(() => {});
  const keepDisplayOn = () => void (document.hidden || wakeLock?.request('screen').catch(() => {}));
  document.addEventListener('visibilitychange', keepDisplayOn);
  keepDisplayOn();
}
