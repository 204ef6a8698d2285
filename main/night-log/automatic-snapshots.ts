import { MINUTE_MS, type Cancel } from '../../app/common/clock';
import { messageOf } from '../../app/common/errors';
import type { SnapshotTrigger } from '../../app/night/snapshot';
import type { StationContext } from '../station/context';
import { takeSnapshot } from './take-snapshot';

/** Alarms that rise together, as two bands' often do, share one snapshot. */
const GATHER_MS = 1000;
const CHECK_MS = 5000;

/** Returns what stops it. */
export function startAutomaticSnapshots(station: StationContext): Cancel {
  const { clock } = station;
  const take = (trigger: SnapshotTrigger) =>
    void takeSnapshot(station, trigger).then(
      ({ warning }) => warning && station.notify(warning),
      (error: unknown) => station.notify(`An automatic snapshot failed. ${messageOf(error)}`),
    );

  let stopGathering: Cancel | null = null;
  const stopListening = station.onEvent((event) => {
    const isWorse =
      event.kind === 'alarm' &&
      !event.joined &&
      !event.quiet &&
      (event.transition === 'raised' || event.transition === 'worsened');
    if (!isWorse || !station.settings().snapshots.onAlarm) return;
    stopGathering ??= clock.after(GATHER_MS, () => {
      stopGathering = null;
      take('alarm');
    });
  });

  // On round UT times, so that restarts do not shift the series.
  let checkedMs = clock.nowMs();
  const stopChecking = clock.every(CHECK_MS, () => {
    const { everyMin } = station.settings().snapshots;
    const slot = (timeMs: number) => (everyMin === null ? 0 : Math.floor(timeMs / (everyMin * MINUTE_MS)));
    const nowMs = clock.nowMs();
    if (slot(nowMs) > slot(checkedMs)) take('interval');
    checkedMs = nowMs;
  });

  return () => {
    stopListening();
    stopChecking();
    stopGathering?.();
  };
}
