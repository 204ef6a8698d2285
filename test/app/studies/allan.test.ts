import { mean } from 'simple-statistics';
import { expect, test } from 'vitest';
import { seededRandom } from '../../../app/common/random';
import { allanDeviation } from '../../../app/studies/allan/deviation';
import { studyAllan } from '../../../app/studies/allan/study';
import { exampleStare, exponentialNoise } from '../../../app/studies/examples';
import { adoptable } from '../../../app/studies/result';
import { covers, overSeeds, shareOf, times } from './seeds';

const evenly = (count, stepS = 0.1) => times(count, (index) => index * stepS);
const atRandom = (random, count, meanS) => {
  let timeS = 0;
  return times(count, () => (timeS -= meanS * Math.log(1 - random.uniform())));
};

/** Exponentially correlated noise at any times, plus whatever `extra` adds. */
function stare(random, timesS, correlationS, extra = () => 0) {
  let value = random.normal();
  const values = timesS.map((timeS, index) => {
    const kept = Math.exp(((timesS[index - 1] ?? timeS) - timeS) / correlationS);
    value = kept * value + Math.sqrt(1 - kept ** 2) * random.normal();
    return value + extra(timeS);
  });
  return { kind: 'signal', timesS, values };
}
const expectB = (study, b) => expect(Math.abs(study.b / b - 1)).toBeLessThan(0.2);

test('the overlapping deviation agrees with its definition', () => {
  const values = times(100, seededRandom(1).normal);
  const points = allanDeviation({ stepS: 1, runs: [Float64Array.from(values)] });
  expect(points.length).toBeGreaterThan(4);
  for (const { averagingS: m, deviation } of points) {
    const steps = times(101 - 2 * m, (i) => mean(values.slice(i + m, i + 2 * m)) - mean(values.slice(i, i + m)));
    expect(deviation).toBeCloseTo(Math.sqrt(mean(steps.map((step) => step ** 2)) / 2), 10);
  }
});

test.each([
  ['evenly', () => evenly(10_000)],
  ['at random times', (random) => atRandom(random, 10_000, 0.1)],
  ['with gaps', () => evenly(14_000).filter((timeS) => timeS % 100 < 70)],
])('white noise sampled %s has a slope of −0.5, and its b cannot be adopted', (_, sampling) => {
  overSeeds(20, (random) => {
    const study = studyAllan(stare(random, sampling(random), 1e-9));
    expect(Math.abs(study.allanSlope + 0.5)).toBeLessThan(0.05);
    expectB(study, 10);
    expect(adoptable({ ...study, simulated: false })).toMatch(/not the sky’s/);
  });
});

test('a correlation time of 4 s, at 10 Hz for 3 hours, gives b within 20 % of 0.125', () => {
  const studies = overSeeds(20, (random) => studyAllan(stare(random, evenly(108_000), 4)));
  for (const study of studies) expectB(study, 0.125);
  expect(shareOf(studies, (study) => covers(study.bCi95, 0.125))).toBeGreaterThanOrEqual(0.85);
  expect(studies.flatMap((study) => study.cautions)).toEqual([]);
});

const threeHours = evenly(21_600, 0.5);
test.each([
  ['as much detector noise again', (random) => stare(random, threeHours, 4, random.normal)],
  ['a drift of thirty times the noise', (random) => stare(random, threeHours, 4, (t) => 30 * (t / 10_800) ** 2)],
  ['random sampling', (random) => stare(random, atRandom(random, 21_600, 0.5), 4)],
  [
    'a third lost in short gaps',
    (random) =>
      stare(
        random,
        evenly(30_000, 0.5).filter((t) => t % 15 < 10),
        4,
      ),
  ],
  [
    'a second night at another level',
    (r) =>
      stare(
        r,
        threeHours.map((t) => (t < 5000 ? t : t + 1e5)),
        4,
        (t) => (t > 1e5 ? 50 : 0),
      ),
  ],
  ['times in whole seconds', (random) => ({ ...stare(random, threeHours, 4), timesS: threeHours.map(Math.floor) })],
])('b survives %s', (_, make) => {
  overSeeds(8, (random) => expectB(studyAllan(make(random)), 0.125));
});

test('the order of the samples does not matter', () => {
  const { timesS, values } = stare(seededRandom(1), evenly(5000, 0.5), 4);
  const reversed = studyAllan({ kind: 'signal', timesS: timesS.toReversed(), values: values.toReversed() });
  expect(reversed).toEqual(studyAllan({ kind: 'signal', timesS, values }));
});

test('raw phase is unwrapped and loses its satellite’s drift, also across a gap', () => {
  const timesS = threeHours.filter((timeS) => timeS < 4000 || timeS > 4100);
  const { values } = stare(seededRandom(2), timesS, 4, (timeS) => 900 * Math.sin((2 * Math.PI * timeS) / 86_164));
  const study = studyAllan({ kind: 'phaseDeg', timesS, values: values.map((value) => (3 * value + 720) % 360) });
  expectB(study, 0.125);
  expect(study.cautions.join()).toMatch(/errs low/);
  const pathsUm = values.map((value) => 70 * ((3 * value + 720) % 360));
  expect(studyAllan({ kind: 'pathUm', timesS, values: pathsUm, turnUm: 70 * 360 }).b).toBeCloseTo(study.b, 6);
});

test('the example stare decorrelates about twice as fast as its 8 s wander, beneath its detector noise', () => {
  const study = studyAllan(exampleStare());
  expectB(study, 0.125);
  expect(study.whiteFraction).toBeCloseTo(0.14, 1);
});

test('slow noise beneath the fast is pointed out', () => {
  const random = seededRandom(3);
  const slow = exponentialNoise(random, 600);
  const study = studyAllan(stare(random, evenly(40_000, 0.5), 1, () => 0.22 * slow()));
  expect(study.cautions.join()).toMatch(/Slower noise shows from/);
});

test.each([
  ['no samples', { timesS: [], values: [] }, /At least 200.*there are 0/],
  ['a few samples', stare(seededRandom(1), evenly(50), 4), /At least 200.*there are 50/],
  ['one instant', { timesS: times(500, () => 7), values: evenly(500) }, /the 500 here are worth 0/],
  ['a constant', { timesS: evenly(500), values: times(500, () => 0.1) }, /constant/],
  ['pure drift', { timesS: evenly(500), values: evenly(500, 0.3) }, /pure drift/],
  ['a minute of 4 s noise', stare(seededRandom(1), evenly(600), 4), /needs at least .* min/],
  ['a random walk', stare(seededRandom(1), evenly(20_000), 1e6), /needs at least .* and perhaps more: there is 33 min/],
])('%s gives no number, and says what is needed', (_, series, needed) => {
  const study = studyAllan({ kind: 'signal', ...series });
  expect(study).toMatchObject({ b: null, correlationTimeS: null, summary: null });
  expect(study.needed).toMatch(needed);
});
