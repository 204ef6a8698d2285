// Whether an interferometer's arms have a signal, or only the offsets and noise of their channels.
import { ADAM_SIGNAL_FLOOR_V } from '../../../app/instruments/settings';
import { unwrap } from '../../../app/refraction/raw-phase';

export interface Phasor {
  amplitudeV: number;
  phaseDeg: number;
}
export type SignalTest = (arms: Phasor[]) => boolean;

const SAMPLES_AVERAGED = 20;
const SAMPLES_KEPT = 60;
const LEAST_SAMPLES = 4;
/** Twice the module's usual noise. */
const LEAST_ARC_V = 0.0006;
/** An amplitude under this share of its recent level has dropped, and not drifted. */
const STEADY_SHARE = 0.8;

const mean = (values: number[]) => values.reduce((sum, value) => sum + value, 0) / values.length;
const rms = (values: number[]) => Math.sqrt(mean(values.map((value) => value ** 2)));

/** A signal moves round its circle far more than across it. Noise on an offset moves alike in every direction. */
function isTurning(samples: Phasor[]): boolean {
  const [first] = samples;
  if (!first || samples.length < LEAST_SAMPLES) return false;
  const amplitudesV = samples.map(({ amplitudeV }) => amplitudeV);
  const degrees = samples.map(({ phaseDeg }) => unwrap(phaseDeg, first.phaseDeg, 360));
  const middleDeg = mean(degrees);
  const alongV = (mean(amplitudesV) * rms(degrees.map((each) => each - middleDeg)) * Math.PI) / 180;
  const acrossV = rms(amplitudesV.slice(1).map((volts, at) => volts - (amplitudesV[at] ?? volts))) / Math.SQRT2;
  // A few samples can line up by chance, so they must show more.
  const doubt = 1 + LEAST_SAMPLES / samples.length;
  return alongV > doubt * Math.max(LEAST_ARC_V, 2.5 * acrossV);
}

/** Returns a test of whether both arms have a signal, to be given each sample in turn. */
export function signalTest(chosenFloorV: number | undefined): SignalTest {
  if (chosenFloorV !== undefined) return (arms) => arms.every(({ amplitudeV }) => amplitudeV > chosenFloorV);
  let usualV: number[] | null = null;
  let recent: Phasor[][] = [];
  return (arms) => {
    const judged = arms.map(({ amplitudeV: volts }, arm) => {
      const usual = usualV?.[arm] ?? NaN;
      return { arm, volts, usual, share: volts / usual, isWeak: volts < ADAM_SIGNAL_FLOOR_V };
    });
    const weak = judged.filter(({ isWeak }) => isWeak);
    // A strong monitor may have offsets above the floor.
    if (judged.some(({ share }) => share < 0.1)) return false;
    if (weak.some(({ share, usual }) => share < STEADY_SHARE && usual >= ADAM_SIGNAL_FLOOR_V)) return false;
    // A weak signal that jumps may have gone, and must prove itself again.
    if (weak.some(({ share }) => share < STEADY_SHARE || share > 1 / STEADY_SHARE)) [usualV, recent] = [null, []];
    if (recent.push(arms) > SAMPLES_KEPT) recent.shift();
    // Offsets that are not calibrated make one arm's amplitude swing slowly as its phase turns.
    const hasDipped = usualV && weak.length === 1 && weak.every(({ volts }) => volts > (ADAM_SIGNAL_FLOOR_V * 2) / 3);
    const turns = ({ arm }: { arm: number }) => isTurning(recent.flatMap((sample) => sample[arm] ?? []));
    if (weak.length > 0 && !hasDipped && !weak.some(turns)) return false;
    usualV = judged.map(({ volts, arm }) => volts + ((usualV?.[arm] ?? volts) - volts) * (1 - 1 / SAMPLES_AVERAGED));
    return true;
  };
}
