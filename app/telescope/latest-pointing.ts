import { duration } from '../common/format';
import type { Decoded } from '../instruments/frame';
import type { Health, Trouble } from '../instruments/status';
import { isSameSource } from '../targets/names';
import { ANGLE_FIELDS, type AngleField } from './report';
import type { ReportedSource } from './source';

/** A control system writes a name and its position one after the other, in either order. */
const SAME_WRITE_MS = 1000;

const NO_NAME: Trouble = {
  cause: 'The telescope names no target.',
  advice: 'Check its control system, or choose the target by hand.',
};

/** The latest that the telescope instrument has said, and its health. Times are monotonic. */
export class LatestPointing {
  /** When the present source was first named. */
  slewedAtMs = -Infinity;
  #name: { text: string; atMs: number } | null = null;
  readonly #angles = new Map<AngleField, { degrees: number; atMs: number }>();
  #anglesFromMs = -Infinity;
  #down: Trouble | null = null;
  #isNamedSinceUp = false;
  #void: Trouble | null = null;
  #complaint: Trouble | null = null;

  constructor(
    private readonly startedMs: number,
    readonly staleAfterS: number,
  ) {}

  setLink(trouble: Trouble | null): void {
    this.#down = trouble;
    if (trouble) this.#isNamedSinceUp = false;
  }

  heard(nowMs: number, { pointing = {}, ageS, reason, advice, verdict }: Decoded): void {
    const atMs = nowMs - 1000 * (ageS ?? 0);
    const complaint = reason ? { cause: `${reason}.`, advice: advice ?? NO_NAME.advice } : null;
    if (verdict !== 'reading') this.#complaint = complaint;
    if (pointing.target === null) this.#void = complaint ?? NO_NAME;
    else if (pointing.target !== undefined) this.#named(pointing.target, atMs, ageS === undefined ? 0 : SAME_WRITE_MS);
    for (const field of ANGLE_FIELDS) {
      const degrees = pointing[field];
      if (degrees === null) this.#angles.delete(field);
      else if (degrees !== undefined) this.#angles.set(field, { degrees, atMs });
    }
  }

  /** Null until a name has come that was not stale already. A position from before the slew is another source's. */
  source(nowMs: number): ReportedSource | null {
    if (!this.#name || this.slewedAtMs === -Infinity) return null;
    const since = (field: AngleField, fromMs: number) => {
      const angle = this.#angles.get(field);
      return angle && angle.atMs >= Math.max(fromMs, this.#anglesFromMs) ? angle.degrees : null;
    };
    const [raDeg, decDeg] = [since('raDeg', -Infinity), since('decDeg', -Infinity)];
    return {
      name: this.#name.text,
      ...(raDeg === null || decDeg === null ? { raDeg: null, decDeg: null } : { raDeg, decDeg }),
      elevationDeg: since('elevationDeg', nowMs - this.staleAfterS * 1000),
    };
  }

  health(nowMs: number): Health {
    const ageS = this.#name && (nowMs - this.#name.atMs) / 1000;
    if (this.#down) return { status: 'disconnected', ageS, ...this.#down };
    const waitedS = ageS ?? (nowMs - this.startedMs) / 1000;
    if (waitedS > this.staleAfterS) {
      const silence = { ...NO_NAME, cause: `The telescope has named no target for ${duration(waitedS)}.` };
      return { status: 'stale', ageS, ...(this.#void ?? this.#complaint ?? silence) };
    }
    const doubt = this.#void ?? (this.#isNamedSinceUp ? null : (this.#complaint ?? NO_NAME));
    // Between observations the name may be empty for a while, which is uncertain but no fault yet.
    return doubt ? { status: 'waiting', ageS, ...doubt } : { status: 'live', ageS, cause: null, advice: null };
  }

  #named(text: string, atMs: number, slackMs: number): void {
    const isFirst = this.slewedAtMs === -Infinity;
    const isSlew = !isFirst && !isSameSource(text, this.#name?.text ?? '');
    [this.#name, this.#void, this.#complaint, this.#isNamedSinceUp] = [{ text, atMs }, null, null, true];
    if (isSlew) [this.slewedAtMs, this.#anglesFromMs] = [atMs, atMs - slackMs];
    else if (isFirst && atMs >= this.startedMs - this.staleAfterS * 1000)
      [this.slewedAtMs, this.#anglesFromMs] = [atMs, atMs - this.staleAfterS * 1000];
  }
}
