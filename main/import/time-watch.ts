// Checks the time of every row of a log, where `TimeCheck` sees only the first rows.
import { DAY_MS, HOUR_MS, MINUTE_MS } from '../../app/common/clock';
import { counted, utDateTime } from '../../app/common/format';
import type { Table } from '../table/table';
import { timeReader, type TimeReader } from '../table/times';
import { allowedLeadMs, earliestMs, futureQuestion } from './time-limits';

/** A clock that was never set counts from the start of 1970. */
const UNSET_UNTIL_MS = Date.UTC(1970, 1);
const LEAST_STEP_BACK_MS = 30 * MINUTE_MS;

export class TimeWatch {
  readonly #earliestMs: number;
  readonly #latestMs: number;
  readonly #isRecent: boolean;
  #future: { count: number; line: number; timeMs: number; isNear: boolean } | undefined;
  #stepBack: { line: number; byMs: number } | undefined;
  #previousMs = NaN;
  #forwardSteps = 0;
  #backwardSteps = 0;

  constructor(
    private readonly table: Table,
    private readonly time: TimeReader,
    private readonly nowMs: number,
  ) {
    this.#earliestMs = earliestMs(time);
    this.#latestMs = nowMs + allowedLeadMs(table, time, table.options);
    const { read } = timeReader(table) as TimeReader;
    this.#isRecent = table.sample.some((row) => Number(read(row)) > Date.UTC(1990, 0));
  }

  /** Why a row's time cannot be right, if it cannot. Give rows in order. */
  faultOf(timeMs: number, line: number): string | undefined {
    if (timeMs < this.#earliestMs || (this.#isRecent && timeMs >= 0 && timeMs < UNSET_UNTIL_MS))
      return 'the time of a clock that was not set';
    if (timeMs > this.#latestMs) {
      const future = (this.#future ??= { count: 0, line, timeMs, isNear: false });
      future.count++;
      future.isNear ||= timeMs <= this.nowMs + DAY_MS;
      if (timeMs > future.timeMs) [future.line, future.timeMs] = [line, timeMs];
      return 'a time in the future';
    }
    const byMs = this.#previousMs - timeMs;
    this.#previousMs = timeMs;
    if (byMs < 0) this.#forwardSteps++;
    else if (byMs > 0) this.#backwardSteps++;
    if (byMs >= LEAST_STEP_BACK_MS && byMs < DAY_MS) this.#stepBack ??= { line, byMs };
    return undefined;
  }

  /** A few times far ahead are a logger's slips. More, or a log that runs on past the present, is a wrong reading. */
  verify(rowCount: number): void {
    if (!this.#future) return;
    const { count, line, timeMs, isNear } = this.#future;
    if (!isNear && count <= Math.max(2, rowCount / 100)) return;
    const problem = `The log has ${counted(count, 'row')} in the future, up to ${utDateTime(timeMs)} UT on line ${line}.`;
    throw futureQuestion(this.table, this.time, problem, timeMs - this.nowMs, this.nowMs);
  }

  notes(): string[] {
    // A table with one value to a row may start again for each name.
    if (!this.#stepBack || this.table.longForm || this.#backwardSteps >= this.#forwardSteps / 2) return [];
    const { line, byMs } = this.#stepBack;
    return [
      `The time goes back by ${Number((byMs / HOUR_MS).toFixed(1))} h at line ${line}. If the date stays the same past midnight, ` +
        'the clock lacks AM and PM, or summer time ends there, the times are wrong: undo the import.',
    ];
  }
}
