import { isOver, type Verdict } from './verdict';

export interface LimitChange {
  moved: boolean;
  tightened: boolean;
  /** The sky that last put the alarm over its limit would be inside the new one. */
  excuses: boolean;
  /** The sky that was last grossly over the limit would not be so now. */
  softens: boolean;
}

/** Notices when the settings move one alarm's limit, and works out what that means for the sky that raised it. */
export class LimitTracker {
  #basis: string | undefined;
  #ratio: number | undefined;
  // As multiples of the limit now in force. After a restart, or an edit made while blind, nobody knows.
  #overRatio = Infinity;
  #grossRatio = Infinity;

  step({ basis = [], finding }: Verdict, grossFactor: number): LimitChange {
    const [before, ratioBefore] = [this.#basis, this.#ratio];
    [this.#basis, this.#ratio] = [JSON.stringify(basis), finding?.ratio];
    const moved = before !== undefined && before !== this.#basis;
    const factor = this.#ratio === undefined || ratioBefore === undefined ? Infinity : this.#ratio / ratioBefore;
    if (moved) [this.#overRatio, this.#grossRatio] = [this.#overRatio * factor, this.#grossRatio * factor];
    if (isOver(finding)) this.#overRatio = finding?.ratio ?? Infinity;
    if (finding?.level === 'gross') this.#grossRatio = finding.ratio ?? Infinity;
    return {
      moved,
      tightened: moved && factor > 1,
      excuses: moved && this.#overRatio <= 1,
      softens: moved && this.#grossRatio < grossFactor,
    };
  }
}
