import type { Span } from '../common/clock';
import type { Origin } from '../quantities/sample';
import { WEATHER_QUANTITIES, type Quantity } from '../quantities/table';
import type { SetupPeriod } from '../sky/setup';
import type { LiveAlarm } from './live-alarms';

export const REPLAYED_QUANTITIES: Quantity[] = ['sigmaArcsec', 'phaseRmsDeg', ...WEATHER_QUANTITIES];

/** Columns rather than rows, as a night at 1 Hz has to cross to the screen. */
export interface Track {
  timesMs: number[];
  values: number[];
  holdsS: number[];
  freshS: number[];
  origins: Origin[];
}

export interface Recording extends Span {
  tracks: Partial<Record<Quantity, Track>>;
  setups: [SetupPeriod, ...SetupPeriod[]];
  liveAlarms: LiveAlarm[];
}

/** When the last reading stops standing. In a night still in progress, that is long before the night's end. */
export function endOfReadings({ tracks, fromMs, toMs }: Recording): number {
  const endsMs = Object.values(tracks).map(
    ({ timesMs, holdsS }) => (timesMs.at(-1) ?? fromMs) + 1000 * (holdsS.at(-1) ?? 0),
  );
  return Math.min(Math.max(fromMs, ...endsMs), toMs);
}
