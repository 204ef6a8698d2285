import { Pace } from '../../app/channels/pace';
import type { Span } from '../../app/common/clock';
import type { Slice } from '../../app/night/statistics/slices';
import { isUsable, type Reading } from '../../app/quantities/sample';
import type { Quantity } from '../../app/quantities/table';
import { liveAlarmsOf } from '../../app/replay/live-alarms';
import { REPLAYED_QUANTITIES, type Recording } from '../../app/replay/recording';
import type { Setup } from '../../app/sky/setup';
import { readPeriods } from '../archive/periods';
import type { ArchiveReader } from '../archive/reader';

export function readRecording(archive: ArchiveReader, span: Span, fallback: Setup): Recording {
  const tracks: Recording['tracks'] = {};
  const seeing: Pick<Slice, 'fromMs' | 'origin'>[] = [];
  const setups = archive.setups(span, fallback);
  const endMs = archive.recordEndMs(Infinity) ?? -Infinity;
  const paces = new Map<Quantity, Pace>();

  /** Format 1 and imports did not record when a reading became overdue, so it is found as a channel would have. */
  function overdueS({ timeMs, quantity, origin }: Reading): number {
    if (origin !== 'imported' && setups.at(timeMs).measures) return Infinity;
    const pace = paces.get(quantity) ?? new Pace();
    paces.set(quantity, pace);
    pace.add(timeMs);
    return pace.overdueMs / 1000;
  }

  function add(reading: Reading): void {
    const { timeMs, quantity, value, origin } = reading;
    const holdS = Math.min(reading.holdS, origin !== 'imported' && timeMs < endMs ? (endMs - timeMs) / 1000 : Infinity);
    const track = (tracks[quantity] ??= { timesMs: [], values: [], holdsS: [], freshS: [], origins: [] });
    track.timesMs.push(timeMs);
    track.values.push(value);
    track.holdsS.push(holdS);
    track.freshS.push(Math.min(holdS, reading.freshS, overdueS(reading)));
    track.origins.push(origin);
    if (quantity === 'sigmaArcsec') seeing.push({ fromMs: timeMs, origin });
  }

  const { tau225 } = archive.liveAt(span.fromMs - 1, ['tau225']);
  if (tau225) add(tau225);
  for (const reading of archive.readings(span, REPLAYED_QUANTITIES)) if (isUsable(reading)) add(reading);
  return {
    ...span,
    tracks,
    setups: readPeriods(archive, span, seeing, fallback),
    liveAlarms: liveAlarmsOf(archive.alarmsThrough(span), archive.runs(span) ?? [span]),
  };
}
