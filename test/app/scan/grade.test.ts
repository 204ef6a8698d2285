import { expect, test } from 'vitest';
import { GRADING_RULE, gradingOf } from '../../../app/scan/grade';

const span = (seconds, fromS = 0) => (seconds > 0 ? [{ fromMs: fromS * 1000, toMs: (fromS + seconds) * 1000 }] : []);
const slice = (seconds, value, min = value, fromS = 0) => span(seconds, fromS).map((each) => ({ ...each, value, min }));

/** A band through 100 s. Each length is in seconds. */
function band({
  signalS = 100,
  signal = 1,
  min = signal,
  judgedS = signalS,
  dominatedS = 0,
  inDoubtS = 0,
  ...doubts
} = {}) {
  return {
    name: 'b',
    signal: slice(signalS, signal, min),
    judged: span(judgedS),
    dominated: span(dominatedS),
    dominatedInDoubt: span(inDoubtS),
    doubts: Object.fromEntries(Object.entries(doubts).map(([doubt, seconds]) => [doubt, span(seconds)])),
  };
}

const graded = (bands, { seeingS = 100, setS = 0 } = {}) =>
  gradingOf({ seconds: 100, sigmaArcsec: slice(seeingS, 0.5), bands, belowHorizon: span(setS) });

test.each([
  [{}, {}, 'good', null],
  [{ judgedS: 90, signal: 0.9, min: 0.7, dominatedS: 9 }, {}, 'good', null],
  [{ signalS: 0 }, { seeingS: 0 }, 'unknown', 'no seeing data'],
  [{ signalS: 49, closed: 51 }, {}, 'poor', 'closed by opacity for 51 % of the time'],
  [
    { signalS: 50, closed: 50 },
    {},
    'marginal',
    'closed by opacity for 50 % of the time; judged for only 50 % of the time',
  ],
  [{ signalS: 99, closed: 1 }, {}, 'marginal', 'closed by opacity for 1 % of the time'],
  [{}, { setS: 51 }, 'unknown', 'target below the horizon for 51 % of the time'],
  [{}, { setS: 50 }, 'marginal', 'target below the horizon for 50 % of the time'],
  [{ signalS: 0 }, {}, 'unknown', 'judged for only 0 % of the time'],
  [{ signalS: 49, signal: 0.1 }, {}, 'unknown', 'judged for only 49 % of the time'],
  [{ signal: 0.69, judgedS: 0, 'no-opacity': 100 }, {}, 'poor', 'mean signal 69.0 %'],
  [{ signal: 0.7 }, {}, 'marginal', 'mean signal 70.0 %'],
  [{ signal: 0.89, min: 0.69 }, {}, 'marginal', 'mean signal 89.0 %; the signal fell to 69.0 %'],
  [
    { judgedS: 0, 'no-opacity': 51, 'lost-elevation': 100, 'disputed-target': 50 },
    {},
    'unknown',
    'elevation lost for 100 % of the time; opacity lost for 51 % of the time',
  ],
  [
    { judgedS: 80, 'uncertain-target': 20 },
    {},
    'marginal',
    'judged for only 80 % of the time; target uncertain for 20 % of the time',
  ],
  [{ judgedS: 0, 'no-flux': 100 }, {}, 'unknown', 'no flux, or a disc too large, so refraction was not judged'],
  [{ judgedS: 0, 'too-large': 100 }, {}, 'unknown', 'no flux, or a disc too large, so refraction was not judged'],
  [{ judgedS: 0 }, {}, 'unknown', 'judged for only 0 % of the time'],
  [{ judgedS: 49, 'no-flux': 51 }, {}, 'unknown', 'judged for only 49 % of the time'],
  [{ judgedS: 50, dominatedS: 26 }, {}, 'poor', 'refraction dominated for 52 % of the time judged'],
  [{ dominatedS: 50 }, {}, 'marginal', 'refraction dominated for 50 % of the time judged'],
  [{ judgedS: 90, dominatedS: 4, inDoubtS: 5 }, {}, 'good', null],
  [
    { judgedS: 90, dominatedS: 5, inDoubtS: 5 },
    {},
    'marginal',
    'refraction seemed to dominate for 5 % of the time, which could not be judged',
  ],
  [{ dominatedS: 11 }, {}, 'marginal', 'refraction dominated for 11 % of the time judged'],
])('%j with %j is %s', (figures, sky, grade, reason) => {
  expect(graded([band(figures)], sky)).toMatchObject({ grade, bands: [{ grade, reason }] });
});

test('the figures are weighted by time, and are null where there is nothing to go by', () => {
  const mixed = { ...band({ judgedS: 40, dominatedS: 10, closed: 20, 'no-flux': 0 }) };
  mixed.signal = [...slice(20, 0.5, 0.4), ...slice(60, 0.9, 0.8, 20)];
  const { bands, ...whole } = graded([mixed, band({ signalS: 0 })], { seeingS: 90 });
  expect(whole).toEqual({ grade: 'unknown', coverage: 0.9, meanSigmaArcsec: 0.5 });
  const shares = { dominatedShare: 0.25, coverage: 0.8, judgedShare: 0.4, closedShare: 0.2 };
  expect(bands).toMatchObject([
    { meanSignal: 0.8, worstSignal: 0.4, ...shares },
    { meanSignal: null, worstSignal: null, dominatedShare: null, closedShare: 0 },
  ]);
  expect(bands[0].doubtShares).toStrictEqual({ closed: 0.2 });
});

test('the worst band gives the grade, and what is unknown ranks below marginal', () => {
  const bands = [band(), band({ signal: 0.8 }), band({ judgedS: 0 }), band({ signal: 0.5 })];
  const grades = [0, 1, 2, 3, 4].map((count) => graded(bands.slice(0, count)).grade);
  expect(grades).toEqual(['unknown', 'good', 'marginal', 'unknown', 'poor']);
});

test('the rule that is printed has the limits that are applied', () => {
  expect(GRADING_RULE).toMatch(/^Poor: .*70 %.* Unknown: .* Good: .*90 %.*90 %.*70 %.*10 %.* Marginal: /);
});
