// Seeded, simulated data for each study, with a known answer planted in it.
import { DAY_MS, HOUR_MS, MINUTE_MS } from '../common/clock';
import { seededRandom, type Random } from '../common/random';
import { wanderRatio } from '../refraction/model';
import type { TimeSeries } from './allan/runs';
import { addMinuteBins, emptyRecord, type MinuteBin, type SkyRecord } from './correlation/slots';
import type { SeeingMeasurement } from './factor/measurement';

const START_MS = Date.UTC(2026, 2, 1);

/** Noise of unit variance whose autocorrelation falls by e every `steps` calls. */
export function exponentialNoise(random: Random, steps: number): () => number {
  const kept = Math.exp(-1 / steps);
  let value = random.normal();
  return () => (value = kept * value + Math.sqrt(1 - kept ** 2) * random.normal());
}

/** Five nights of pointing checks at 0.7″ per degree, two of them spoilt by wind. */
export function exampleMeasurements(seed = 1): SeeingMeasurement[] {
  const random = seededRandom(seed);
  const sky = exponentialNoise(random, 3);
  return Array.from({ length: 40 }, (_, index) => {
    const trueDeg = 2 * Math.exp(0.55 * sky());
    const shake = index === 11 || index === 29 ? 2.4 : 1;
    return {
      timeMs: START_MS + Math.floor(index / 8) * DAY_MS + (7 + (index % 8)) * HOUR_MS,
      sigmaArcsec: 0.7 * trueDeg * shake * (1 + 0.1 * random.normal()),
      phaseRmsDeg: trueDeg * (1 + 0.06 * random.normal()),
    };
  });
}

/** Two hours at 5 Hz on a source that wanders in an 8″ beam, with detector noise, drift and a gap. b is about 0.13. */
export function exampleStare(seed = 1): TimeSeries {
  const random = seededRandom(seed);
  const [stepS, wanderS] = [0.2, 8];
  const [x, y] = [exponentialNoise(random, wanderS / stepS), exponentialNoise(random, wanderS / stepS)];
  const a = wanderRatio(1.2, 8);
  const samples = Array.from({ length: 36_000 }, (_, index) => {
    const timeS = index * stepS;
    const signal = Math.exp((-a * (x() ** 2 + y() ** 2)) / 2);
    return { timeS, value: signal * (1 - timeS / 1e5) + 0.04 * random.normal() };
  }).filter(({ timeS }) => timeS < 3000 || timeS > 3240);
  return { kind: 'signal', timesS: samples.map(({ timeS }) => timeS), values: samples.map(({ value }) => value) };
}

/** Sixty days in which seeing peaks each afternoon, follows humidity 40 min later, and ignores opacity. */
export function exampleSky(longitudeDeg: number, seed = 1): SkyRecord {
  const random = seededRandom(seed);
  const noise = (minutes: number) => exponentialNoise(random, minutes);
  const [moisture, turbulence, opacity, gusts] = [noise(240), noise(90), noise(600), noise(2)];
  const bins = { sigmaArcsec: [] as MinuteBin[], humidityPct: [] as MinuteBin[], tau225: [] as MinuteBin[] };
  const moist = Array.from({ length: 60 * 1440 }, moisture);
  moist.forEach((now, minute) => {
    const startMs = START_MS + minute * MINUTE_MS;
    const bin = (sum: number): MinuteBin => ({
      startMs,
      firstMs: startMs,
      untilMs: startMs + MINUTE_MS,
      count: 1,
      sum,
    });
    const afternoon = Math.cos(2 * Math.PI * (startMs / DAY_MS + longitudeDeg / 360 - 14.5 / 24));
    const rough = 0.35 * afternoon + 0.3 * turbulence();
    bins.sigmaArcsec.push(bin(0.9 * Math.exp(rough + 0.25 * (moist[minute - 40] ?? 0))));
    bins.humidityPct.push(bin(100 / (1 + Math.exp(1 - 0.6 * now - 0.12 * Math.exp(1.5 * rough) * gusts()))));
    bins.tau225.push(bin(0.08 * Math.exp(0.4 * opacity())));
  });
  return addMinuteBins(emptyRecord(), bins);
}
