import type { Span } from '../../app/clock';
import { REPLAYED_QUANTITIES, type Recording } from '../../app/replay/recording';
import type { Setup } from '../../app/setup';
import { backUp } from '../archive/backup';
import type { ArchiveLocation } from '../archive/location';
import { withArchive } from '../archive/reader';

function readRecording({ location, span, fallback }: { location: ArchiveLocation; span: Span; fallback: Setup }) {
  return withArchive(location, (archive) => {
    const setupAt = archive.setups(span, fallback);
    const recording: Recording = {
      ...span,
      tracks: {},
      setups: [{ fromMs: span.fromMs, setup: setupAt(span.fromMs) }],
    };
    for (const { timeMs, quantity, value, holdS } of archive.readings(span, REPLAYED_QUANTITIES)) {
      const track = (recording.tracks[quantity] ??= { timesMs: [], values: [], holdsS: [] });
      track.timesMs.push(timeMs);
      track.values.push(value);
      track.holdsS.push(holdS);
      const setup = setupAt(timeMs);
      if (setup !== recording.setups.at(-1)?.setup) recording.setups.push({ fromMs: timeMs, setup });
    }
    return recording;
  });
}

export const archiveJobs = { readRecording, backUp };
