import type { Span } from '../../app/common/clock';
import type { Slice } from '../../app/night/statistics/slices';
import { isUsable, type Reading } from '../../app/quantities/sample';
import { REPLAYED_QUANTITIES, type Recording } from '../../app/replay/recording';
import type { Setup } from '../../app/sky/setup';
import { backUp } from '../archive/backup';
import type { ArchiveLocation } from '../archive/location';
import { readPeriods } from '../archive/periods';
import { withArchive } from '../archive/reader';
import { earlierOpacity } from './earlier-opacity';

function readRecording({ location, span, fallback }: { location: ArchiveLocation; span: Span; fallback: Setup }) {
  return withArchive(location, (archive): Recording => {
    const tracks: Recording['tracks'] = {};
    const seeing: Pick<Slice, 'fromMs' | 'origin'>[] = [];
    const add = (reading: Reading | undefined) => {
      if (!reading || !isUsable(reading)) return;
      const { timeMs, quantity, value, holdS, origin } = reading;
      const track = (tracks[quantity] ??= { timesMs: [], values: [], holdsS: [], origins: [] });
      track.timesMs.push(timeMs);
      track.values.push(value);
      track.holdsS.push(holdS);
      track.origins.push(origin);
      if (quantity === 'sigmaArcsec') seeing.push({ fromMs: timeMs, origin });
    };
    add(earlierOpacity(archive, span.fromMs));
    for (const reading of archive.readings(span, REPLAYED_QUANTITIES)) add(reading);
    return { ...span, tracks, setups: readPeriods(archive, span, seeing, fallback) };
  });
}

export const historyJobs = { readRecording, backUp };
