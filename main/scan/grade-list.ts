import { availableParallelism } from 'node:os';
import { HOUR_MS } from '../../app/common/clock';
import { totalS } from '../../app/night/statistics/slices';
import type { GradedRow, Observation } from '../../app/scan/graded-list';
import { spanProblem } from '../../app/scan/scan';
import { typedJobs, type RunJob } from '../jobs/runner';
import type { ArchiveView } from '../night-log/nights';
import type { scanJobs } from './jobs';

/** A list that adds up to more than this is graded from stored means. */
const MOST_EXACT_MS = 48 * HOUR_MS;
const MOST_THREADS = 4;
/** Fewer are not worth starting another thread for. */
const LEAST_ROWS_A_THREAD = 500;

/** A row for every observation, graded or not, in the same order. A long list is shared among threads. */
export async function gradeList(view: ArchiveView, observations: Observation[], runJob: RunJob): Promise<GradedRow[]> {
  const checked = observations.map(({ span, ...row }) => ({
    ...row,
    span:
      typeof span === 'string' ? span : (spanProblem(span) ?? (span.fromMs < view.nowMs ? span : 'it has not begun')),
  }));
  const totalMs = 1000 * totalS(checked.flatMap(({ span }) => (typeof span === 'string' ? [] : span)));
  const threads = Math.min(MOST_THREADS, availableParallelism());
  const rowsEach = Math.max(LEAST_ROWS_A_THREAD, Math.ceil(checked.length / threads));
  const parts = Array.from({ length: Math.ceil(checked.length / rowsEach) }, (_, index) =>
    typedJobs<typeof scanJobs>({ runJob })('gradeRows', {
      ...view,
      observations: checked.slice(index * rowsEach, (index + 1) * rowsEach),
      fromMeans: totalMs > MOST_EXACT_MS,
    }),
  );
  return (await Promise.all(parts)).flat();
}
