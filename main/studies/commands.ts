import { randomUUID } from 'node:crypto';
import type { ArchiveSource, Handlers } from '../../app/commands/define';
import type { Asked, studyCommands } from '../../app/commands/study';
import type { Span } from '../../app/common/clock';
import { setupOf } from '../../app/settings/setup';
import type { Result } from '../../app/studies/result';
import { oneAtATime } from '../common/queue';
import { typedJobs } from '../jobs/runner';
import type { StationContext } from '../station/context';
import { Uploads } from '../uploads/uploads';
import { adopt } from './adoption';
import { studyJobs } from './jobs';
import { MeasurementsFile } from './measurements-file';

const MAX_WAITING = 6;
const RESULTS_KEPT = 8;
/** Allows for the watch that the operator read the time from. */
const CLOCK_SLACK_MS = 5 * 60_000;

export function studyHandlers(station: StationContext, uploads: Uploads): Handlers<typeof studyCommands> {
  const measurements = new MeasurementsFile(station.dataDir);
  // A screen adopts by id, so that the record holds what the station itself worked out.
  const results = new Map<string, Parameters<typeof adopt>[1]>();
  let cancellation = new AbortController();
  station.onClose(() => cancellation.abort(new Error('The station is stopping.')));
  // One study at a time, so that they never take every core from acquisition.
  const queue = oneAtATime(MAX_WAITING, 'Several studies are already waiting: try again when they finish.');
  const runJob = typedJobs<typeof studyJobs>(station);

  async function inTurn<Of extends Result>(job: (control: { signal: AbortSignal }) => Promise<Of | Asked>) {
    const { signal } = cancellation;
    const outcome = await queue(() => job({ signal }));
    // A job notices only between its steps, so it may have finished regardless.
    signal.throwIfAborted();
    if ('question' in outcome) return outcome;
    const [id, result]: [string, Result] = [randomUUID(), outcome];
    if (result.study !== 'correlate') results.set(id, result);
    for (const old of [...results.keys()].slice(0, -RESULTS_KEPT)) results.delete(old);
    return { ...outcome, id };
  }

  const fileOf = <Options>({ uploadId, options }: { uploadId: string; options: Options }) => ({
    from: 'file' as const,
    ...uploads.file(uploadId),
    options,
  });
  const archived = ({ source, span }: { source: ArchiveSource; span: Span }) => ({
    from: 'archive' as const,
    archive: station.archive(source).location,
    span: { fromMs: Math.floor(span.fromMs), toMs: Math.ceil(span.toMs) },
  });
  const entered = () => ({
    from: 'entered' as const,
    measurements: measurements.list().map((kept) => kept.measurement),
  });

  return {
    studyFactor(input) {
      const source = input.from === 'file' ? fileOf(input) : input.from === 'entered' ? entered() : input;
      // What a telescope measured is never paired with the simulator's sky.
      const job = { source, archive: station.archive('site').location, setup: setupOf(station.settings()) };
      return inTurn((control) => runJob('studyFactor', job, control));
    },
    studyCorrelation(input) {
      const settings = station.settings();
      const zone = (input.from === 'archive' ? input.zone : undefined) ?? settings.site.zone;
      const terms = { setup: setupOf(settings), signalFloorPct: settings.alarms.signalFloorPct, zone };
      const source = input.from === 'archive' ? archived(input) : input;
      return inTurn((control) => runJob('studyCorrelation', { source, terms }, control));
    },
    studyAllan(input) {
      const source = input.from === 'file' ? fileOf(input) : input.from === 'archive' ? archived(input) : input;
      return inTurn((control) => runJob('studyAllan', { source, setup: setupOf(station.settings()) }, control));
    },
    cancelStudies() {
      cancellation.abort(new Error('Cancelled'));
      cancellation = new AbortController();
    },
    adoptStudy({ id }) {
      const result = results.get(id);
      if (!result) throw new Error('The station no longer has that result: run the study again.');
      adopt(station, result);
    },
    listMeasurements: () => measurements.list(),
    addMeasurement({ measurement }) {
      if (measurement.timeMs > station.clock.nowMs() + CLOCK_SLACK_MS)
        throw new Error('That time, in UT, is in the future.');
      return measurements.add(measurement);
    },
    removeMeasurement: ({ id }) => measurements.remove(id),
  };
}
