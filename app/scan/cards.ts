// The FITS cards of an observation, under the JCMT's names.
import type { Samples } from '../quantities/sample';
import { QUANTITIES } from '../quantities/table';
import { airmassAt } from '../sky/pointing';

/** What was live at the start or the end of an observation. */
export interface Moment {
  timeMs: number;
  samples: Samples;
  elevationDeg: number | null;
}

type CardValue = string | number | null;

const fitsTime = (timeMs: number | undefined) =>
  timeMs === undefined ? null : new Date(timeMs).toISOString().replace(/(\.000)?Z$/, '');

/** A value that is missing stays null. */
export const rounded = (value: number | null | undefined, decimals: number) =>
  typeof value === 'number' ? Number(value.toFixed(decimals)) : null;

/** The measured quantities that the cards give. */
export const IN_CARDS = ['sigmaArcsec', 'tau225', 'humidityPct', 'temperatureC', 'pressureHpa'] as const;
type Quantity = (typeof IN_CARDS)[number];

const valueOf = (quantity: Quantity) => (at: Moment) =>
  rounded(at.samples[quantity]?.value, QUANTITIES[quantity].decimals + 2);

const timeOf = (quantity: Quantity) => (at: Moment) => fitsTime(at.samples[quantity]?.timeMs);

const airmassOf = ({ elevationDeg }: Moment) =>
  elevationDeg !== null && elevationDeg > 0 ? rounded(airmassAt(elevationDeg), 4) : null;

/** The keyword at the start, that at the end, their comment, and their value. */
const PAIRS = [
  ['DATE-OBS', 'DATE-END', 'UTC', (at: Moment) => fitsTime(at.timeMs)],
  ['SEEINGST', 'SEEINGEN', '[arcsec] Seeing at the monitor', valueOf('sigmaArcsec')],
  ['SEEDATST', 'SEEDATEN', 'UTC of the seeing', timeOf('sigmaArcsec')],
  ['TAU225ST', 'TAU225EN', 'Zenith opacity at 225 GHz', valueOf('tau225')],
  ['TAUDATST', 'TAUDATEN', 'UTC of the opacity', timeOf('tau225')],
  ['HUMSTART', 'HUMEND', '[%] Relative humidity', valueOf('humidityPct')],
  ['ATSTART', 'ATEND', '[degC] Air temperature', valueOf('temperatureC')],
  ['BPSTART', 'BPEND', '[mbar] Air pressure', valueOf('pressureHpa')],
  ['AMSTART', 'AMEND', 'Airmass', airmassOf],
  ['ELSTART', 'ELEND', '[deg] Elevation', (at: Moment) => rounded(at.elevationDeg, 3)],
] as const;

export type Keyword = 'OBJECT' | (typeof PAIRS)[number][0 | 1];
/** Null is a blank. */
export type Cards = Record<Keyword, CardValue>;

export const CARD_COMMENTS = Object.fromEntries([
  ['OBJECT', 'Target'],
  ...PAIRS.flatMap(([first, last, comment]) => [
    [first, `${comment} at the start`],
    [last, `${comment} at the end`],
  ]),
]) as Record<Keyword, string>;

export const KEYWORDS = Object.keys(CARD_COMMENTS) as Keyword[];

export function cardsOf(target: string | null, start: Moment, end: Moment): Cards {
  const cards = { OBJECT: target } as Cards;
  for (const [first, last, , valueAt] of PAIRS) [cards[first], cards[last]] = [valueAt(start), valueAt(end)];
  return cards;
}
