import { Notification, type BrowserWindow } from 'electron';
import { eventsOf } from '../../app/alarms/events';
import type { Station } from '../station/station';
import { bringToFront } from './window';

/** When an alarm sounds and the window is not in front, flashes the taskbar and shows a notification. */
export function callForAttention(station: Station, window: BrowserWindow): void {
  let heard = 0;
  let shown: Notification | undefined;
  let hasToldOfFailure = false;
  const tellOfFailure = (cause: string) => {
    if (!hasToldOfFailure) station.notify(`Desktop notifications do not work here (${cause}). Alarms still sound.`);
    hasToldOfFailure = true;
  };
  window.on('focus', () => window.flashFrame(false));
  station.onState(({ annunciation, alarms, simulated }) => {
    if (annunciation.count === heard) return;
    heard = annunciation.count;
    const [worst, ...others] = eventsOf(alarms).filter((alarm) => alarm.active && alarm.shelvedForS === null);
    if (!worst || annunciation.sound === 'notice' || window.isDestroyed() || window.isFocused()) return;
    window.flashFrame(true);
    if (!Notification.isSupported()) return tellOfFailure('this desktop has none');
    shown?.close();
    shown = new Notification({
      title: `${simulated ? 'SIMULATED: ' : ''}${worst.title}${others.length > 0 ? ` (and ${others.length} more)` : ''}`,
      body: `${worst.text} ${worst.advice}`,
      urgency: worst.severity === 'critical' ? 'critical' : 'normal',
      silent: true,
    });
    shown.on('failed', (_event, cause) => tellOfFailure(cause));
    shown.on('click', () => bringToFront(window)).show();
  });
}
