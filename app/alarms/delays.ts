import { rankOf, type Severity } from './alarm';
import type { Ruling } from './limit-moves';
import type { Timing } from './timing';
import { isFreshVerdict, isOver, lastingLack, type Evidence, type Verdict } from './verdict';

/** Closer onsets are one excursion, jittering about the limit. */
const DISTINCT_ONSET_MS = 30_000;
/** A new sensor may send its quantities one at a time. */
const NEW_SENSOR_WAIT_S = 60;
/** A fault that comes after this much health is a new one. */
const MENDED_S = 30 * 60;

/** Measures how long something has been known to be true without a break. */
class HoldTimer {
  #heldMs: number | null = null;
  #last = { atMs: 0, counts: false };

  /** While `counts` is false the timer pauses: nothing says that it has stopped being true, nor that it still is. */
  lasted(isTrue: boolean, seconds: number, nowMs: number, counts = true): boolean {
    const passedMs = counts && this.#last.counts ? nowMs - this.#last.atMs : 0;
    this.#last = { atMs: nowMs, counts };
    this.#heldMs = !isTrue ? null : this.#heldMs === null ? 0 : this.#heldMs + passedMs;
    return counts && this.#heldMs !== null && this.#heldMs >= seconds * 1000;
  }
}

/** Says what has lasted long enough for one alarm to act on. Its times are monotonic. */
export class Delays {
  #onsetsMs: number[] = [];
  #last: { atMs: number; evidence: Evidence | null; over: boolean } = { atMs: 0, evidence: null, over: false };
  #goodNews = { clear: new HoldTimer(), milder: new HoldTimer() };
  readonly #over = new HoldTimer();
  readonly #lacking = new HoldTimer();
  readonly #well = new HoldTimer();

  step(
    verdict: Verdict,
    ruling: Ruling,
    alarm: { severity: Severity; sensor?: string } | null,
    timing: Timing,
    ms: number,
  ) {
    const { evidence, faultDelayS = Infinity, sensor } = verdict;
    const { finding, course, isEdited } = ruling;
    const [last, over] = [this.#last, isOver(finding)];
    this.#last = { atMs: ms, evidence, over };
    // After a suspend, a new reading may come before any step has seen the gap.
    const hasGap = last.evidence && ms - last.atMs > last.evidence.holdS * 1000;
    if (hasGap || isEdited || course === 'wait') this.#goodNews = { clear: new HoldTimer(), milder: new HoldTimer() };
    // Good news waits for a new reading: a value that merely still stands cannot run a delay out.
    const isNew = !evidence || evidence.timeMs !== last.evidence?.timeMs;
    const lasts = (timer: HoldTimer, isTrue: boolean) =>
      timer.lasted(isTrue, Math.min(timing.offDelayS, faultDelayS), ms, isFreshVerdict(verdict)) && isNew;

    this.#onsetsMs = this.#onsetsMs.filter((onsetMs) => ms - onsetMs <= timing.repeatWindowS * 1000);
    if (over && !last.over && ms - (this.#onsetsMs.at(-1) ?? -Infinity) >= DISTINCT_ONSET_MS) this.#onsetsMs.push(ms);
    const sustained = this.#over.lasted(over, Math.min(timing.onDelayS, faultDelayS), ms);
    const isClear = finding?.level === 'clear';
    const isMilder = !!finding && !!alarm && rankOf(finding.severity) < rankOf(alarm.severity) && course !== 'keep';
    const isLacking = !!lastingLack(verdict) && (sensor === undefined || sensor !== alarm?.sensor);
    return {
      raises:
        over && (sustained || isEdited || finding?.level === 'gross' || this.#onsetsMs.length >= timing.repeatCount),
      clears: lasts(this.#goodNews.clear, isClear) || course === 'clear',
      eases: lasts(this.#goodNews.milder, isMilder) || (isMilder && course === 'ease'),
      lapses: this.#lacking.lasted(isLacking, sensor === undefined ? 0 : NEW_SENSOR_WAIT_S, ms),
      isMended: this.#well.lasted(isClear && faultDelayS < Infinity, MENDED_S, ms),
    };
  }

  forgetOnsets(): void {
    this.#onsetsMs = [];
  }
}
