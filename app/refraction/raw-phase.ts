import { variance } from 'simple-statistics';

export const RMS_WINDOW_S = 60;
const DRIFT_WINDOW_S = 600;
/** A drift fitted within the rms window alone would take real turbulence with it. */
export const LEAST_DRIFT_S = 120;
/** Over less than this, a curve would follow the turbulence, so the drift is taken as straight. */
const LEAST_CURVED_DRIFT_S = 300;
export const LONGEST_STEP_S = 5;
const LEAST_SAMPLES = 30;

interface Point {
  timeS: number;
  value: number;
}

const spanS = (points: Point[]) => (points.at(-1)?.timeS ?? 0) - (points[0]?.timeS ?? 0);

/** `value`, moved by whole turns to lie nearest `previous`. */
export const unwrap = (value: number, previous: number, turn: number): number =>
  value - turn * Math.round((value - previous) / turn);

/** Least squares with an offset for each run, since the count of turns is lost across a gap. */
function fitDrift(runs: Point[][], nowS: number, isCurved: boolean): (timeS: number) => number {
  let [xx, xq, qq, xy, qy] = [0, 0, 0, 0, 0];
  for (const run of runs) {
    let [meanX, meanQ, meanY] = [0, 0, 0];
    for (const { timeS, value } of run) {
      meanX += timeS - nowS;
      meanQ += (timeS - nowS) ** 2;
      meanY += value;
    }
    [meanX, meanQ, meanY] = [meanX / run.length, meanQ / run.length, meanY / run.length];
    for (const { timeS, value } of run) {
      const x = timeS - nowS - meanX;
      const q = (timeS - nowS) ** 2 - meanQ;
      xx += x * x;
      xq += x * q;
      qq += q * q;
      xy += x * (value - meanY);
      qy += q * (value - meanY);
    }
  }
  const curve = isCurved ? (qy * xx - xy * xq) / (qq * xx - xq * xq) : 0;
  const slope = (xy - curve * xq) / xx;
  return (timeS) => slope * (timeS - nowS) + curve * (timeS - nowS) ** 2;
}

/** Reduces raw phase or path to its rolling 1-minute rms, in the same unit, with the satellite's drift removed. */
export class RawPhase {
  /** Unbroken stretches of unwrapped samples, oldest first. */
  #runs: Point[][] = [];

  /** `timeS` is on a clock that never steps; `turn` is one whole wrap in the unit of `value`. */
  add(timeS: number, value: number, turn: number): void {
    const run = this.#runs.at(-1);
    const last = run?.at(-1);
    if (run && last && timeS - last.timeS <= LONGEST_STEP_S)
      run.push({ timeS, value: unwrap(value, last.value, turn) });
    else this.#runs.push([{ timeS, value }]);
    for (const each of this.#runs) while (each[0] && each[0].timeS < timeS - DRIFT_WINDOW_S) each.shift();
    this.#runs = this.#runs.filter((each) => each.length > 0);
  }

  /** The next sample starts a new stretch, as it would after a gap. */
  breakOff(): void {
    if (this.#runs.at(-1)?.length) this.#runs.push([]);
  }

  /** How much longer the samples must keep coming before there can be an rms. */
  waitS(): number {
    return Math.max(0, LEAST_DRIFT_S - this.#coveredS(), RMS_WINDOW_S - spanS(this.#runs.at(-1) ?? []));
  }

  /** As of the last sample. Null from too few samples; 0 when nothing shows above the noise floor. */
  rms(noiseFloor = 0): number | null {
    const run = this.#runs.at(-1) ?? [];
    const nowS = run.at(-1)?.timeS ?? 0;
    const window = run.filter(({ timeS }) => timeS > nowS - RMS_WINDOW_S);
    if (this.waitS() > 0 || window.length < LEAST_SAMPLES) return null;
    const drift = fitDrift(this.#runs, nowS, this.#coveredS() >= LEAST_CURVED_DRIFT_S);
    const excess = variance(window.map(({ timeS, value }) => value - drift(timeS))) - noiseFloor ** 2;
    // Rounding leaves a trace even of a perfectly steady input.
    return excess > 1e-12 ? Math.sqrt(excess) : 0;
  }

  #coveredS(): number {
    return this.#runs.reduce((sum, run) => sum + spanS(run), 0);
  }
}
