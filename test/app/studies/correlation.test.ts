import { FixedOffsetZone, IANAZone } from 'luxon';
import { expect, test } from 'vitest';
import { seededRandom } from '../../../app/common/random';
import { parseSettings } from '../../../app/settings/settings';
import { setupOf } from '../../../app/settings/setup';
import { relate } from '../../../app/studies/correlation/relation';
import { characteriseSite } from '../../../app/studies/correlation/site';
import { addMinuteBins, emptyRecord, SLOT_MS } from '../../../app/studies/correlation/slots';
import { studyCorrelation } from '../../../app/studies/correlation/study';
import { bandUse } from '../../../app/studies/correlation/usable';
import { exampleSky, exponentialNoise } from '../../../app/studies/examples';
import { covers, overSeeds, shareOf, times } from './seeds';

const UTC = FixedOffsetZone.utcInstance;
const slots = (values, first = 0) => new Map(values.map((value, index) => [first + index, value]));
const minutes = (values, first) =>
  slots(
    values.map((value) => times(10, () => value)),
    first,
  );

function related(random, count, memory, weight, lag = 0) {
  const [shared, own] = times(2, () => times(count, exponentialNoise(random, memory)));
  const sigma = shared.map((value, index) => Math.exp(weight * value + Math.sqrt(1 - weight ** 2) * own[index]));
  return relate(slots(sigma, lag), slots(shared), 'tau225');
}

test.each([
  [144, 10],
  [144, 50],
  [600, 30],
])(
  'independent series of %d slots that remember %d are called correlated in under a tenth of seeds',
  (count, memory) => {
    const relations = overSeeds(200, (random) => related(random, count, memory, 0));
    expect(shareOf(relations, (relation) => relation.correlated || relation.bestLag?.significant)).toBeLessThan(0.1);
  },
);

test('a planted correlation is found, and its interval covers the true ρ', () => {
  const relations = overSeeds(100, (random) => related(random, 1000, 10, 0.6));
  expect(shareOf(relations, (relation) => relation.correlated)).toBe(1);
  expect(shareOf(relations, (relation) => covers(relation.ci95, (6 / Math.PI) * Math.asin(0.3)))).toBeGreaterThan(0.9);
});

test('a lag is found with its sign, even where nothing shows without it', () => {
  expect(related(seededRandom(1), 1000, 5, -0.8, -3).bestLag).toMatchObject({ lagMin: -30, significant: true });
  expect(related(seededRandom(1), 1000, 1, 0.8, 12).meaning).toMatch(/only at a lag of 120 min/);
});

test('a daily cycle that is all that two series share is pointed out', () => {
  const random = seededRandom(1);
  const daily = () => slots(times(2000, (slot) => Math.sin((2 * Math.PI * slot) / 144) + 0.5 * random.normal()));
  const relation = relate(daily(), daily(), 'humidityPct');
  expect(relation.rho).toBeGreaterThan(0.6);
  expect(relation.cautions.join()).toMatch(/daily cycle may be all of it/);
});

test.each([
  ['no overlap', slots(times(100, Math.sin), 500), /At least 4 h.*there is none/],
  ['a stuck sensor', slots(times(100, () => 12)), /humidity changes/],
])('%s gives no number', (_, humidity, needed) => {
  const relation = relate(slots(times(100, Math.cos)), humidity, 'humidityPct');
  expect(relation).toMatchObject({ rho: null, correlated: null, needed: expect.stringMatching(needed) });
});

test('one slow swing of the weather is too little, however many samples it has', () => {
  const relation = relate(
    slots(times(144, (slot) => slot)),
    slots(times(144, (slot) => Math.sin(slot / 32))),
    'tau225',
  );
  expect(relation).toMatchObject({ rho: null, needed: expect.stringMatching(/so slowly that about .* there is 24 h/) });
});

test('a reading covers the minutes to the next one within its hold, and a gap counts for nothing', () => {
  const bin = (minute, value) => ({
    startMs: minute * 6e4,
    firstMs: minute * 6e4,
    untilMs: (minute + 5) * 6e4,
    count: 2,
    sum: 2 * value,
  });
  const bins = [bin(0, 1), bin(3, 2), bin(30, 3)];
  const record = addMinuteBins(emptyRecord(), { sigmaArcsec: bins, humidityPct: bins, tau225: [] });
  expect([...record.sigmaMinutes]).toEqual([
    [0, [1, 1, 1, 2]],
    [3, [3]],
  ]);
  expect(record.humiditySdPct.size).toBe(0);
});

test('the example gives back what was planted in it', () => {
  const terms = { setup: setupOf(parseSettings({})), signalFloorPct: 70 };
  const { correlations, site } = studyCorrelation(exampleSky(0), terms, UTC);
  expect(Object.values(correlations).map((relation) => relation.correlated)).toEqual([false, true, true]);
  expect(correlations.humidityPct.bestLag.lagMin).toBe(40);
  expect(site.byHour[14].medianArcsec / site.byHour[2].medianArcsec).toBeCloseTo(Math.exp(0.7), 0.3);
  expect(site.meaning).toMatch(/times as rough from 1\d:00/);
  expect(site.byMonth.filter((month) => month.medianArcsec).map(({ month }) => month)).toEqual([3, 4]);
});

test('hours follow the site’s clocks through a change to summer time', () => {
  const first = Date.UTC(2026, 2, 28, 12) / SLOT_MS;
  const hourInMadrid = (slot) =>
    new Date(slot * SLOT_MS + (slot * SLOT_MS < Date.UTC(2026, 2, 29, 1) ? 1 : 2) * 36e5).getUTCHours();
  const { byHour } = characteriseSite(
    minutes(
      times(288, (i) => 1 + hourInMadrid(first + i)),
      first,
    ),
    IANAZone.create('Europe/Madrid'),
  );
  for (const { hour, q1Arcsec, q3Arcsec } of byHour) expect([q1Arcsec, q3Arcsec]).toEqual([hour + 1, hour + 1]);
});

test('the median’s interval allows for slow weather', () => {
  const sites = overSeeds(100, (random) =>
    characteriseSite(minutes(times(600, exponentialNoise(random, 12)).map(Math.exp)), UTC),
  );
  expect(shareOf(sites, (site) => covers(site.medianCi95, 1))).toBeGreaterThan(0.9);
});

test('a band is usable below both its critical seeing and the signal floor, while the target is up', () => {
  const record = { sigmaMinutes: minutes(times(144, (slot) => [1, 1.6, 1.7, 3][slot % 4])), tau225: new Map() };
  const bands = [5, null].map((fluxJy, index) => ({ wavelengthMm: index + 1, beamArcsec: 8, nefdJy: 1, fluxJy }));
  const use = (settings, floorPct) => bandUse(record, setupOf(parseSettings({ bands, ...settings })), floorPct);
  expect(use({}, 70)).toMatchObject([
    { usableFraction: 0.5, limitArcsec: expect.closeTo(1.678, 3) },
    { usableFraction: 0.75 },
  ]);
  expect(use({}, null)[1].usableFraction).toBeNull();
  const targets = [
    { name: 'equator', raDeg: 10, decDeg: 0 },
    { name: 'pole', raDeg: 0, decDeg: -89 },
  ];
  expect(use({ targets, target: 'equator' }, 70)[0].hours).toBeCloseTo(12, 0);
  expect(use({ targets, target: 'pole' }, 70)[0].summary).toMatch(/while the target is up/);
});
