// What each target would give under the present sky.
import { samplesOf, type Quality } from '../quantities/sample';
import { choosableTargets } from '../settings/planet-targets';
import type { Settings } from '../settings/settings';
import { setupOf } from '../settings/setup';
import { isNearlyOpaque, type BandConditions } from '../sky/band-conditions';
import type { Conditions } from '../sky/conditions';
import { evaluateSky } from '../sky/evaluate-sky';
import type { Setup } from '../sky/setup';
import { sourceKey } from './names';

export interface Prospect {
  name: string;
  key: string;
  /** Null for a target with no position. */
  elevationDeg: number | null;
  isDown: boolean;
  /** None for a target that is down. */
  bands: BandConditions[];
}

export interface PresentSky extends Pick<Conditions, 'timeMs' | 'monitorSigmaArcsec' | 'tau225'> {
  isSeeingHeld?: boolean;
  /** Absent at a site with no opacity meter. */
  opacity?: Quality;
}

// These change only with the settings, while the sky changes with every reading.
const made = new WeakMap<Settings, { name: string; key: string; setup: Setup }[]>();

function candidatesIn(settings: Settings) {
  const candidates =
    made.get(settings) ??
    choosableTargets(settings).map((target) => {
      return { name: target.name, key: sourceKey(target.name), setup: setupOf(settings, target) };
    });
  made.set(settings, candidates);
  return candidates;
}

export function prospectsOf(settings: Settings, sky: PresentSky): Prospect[] {
  const { timeMs, monitorSigmaArcsec, tau225, isSeeingHeld, opacity } = sky;
  const values = { sigmaArcsec: monitorSigmaArcsec ?? undefined, tau225: tau225 ?? (opacity && NaN) };
  const samples = samplesOf(values, timeMs, 'measured');
  if (samples.sigmaArcsec && isSeeingHeld) samples.sigmaArcsec.quality = 'held';
  if (samples.tau225 && opacity) samples.tau225.quality = tau225 === null ? 'void' : opacity;
  return candidatesIn(settings).map(({ name, key, setup }) => {
    const { elevationDeg, bands } = evaluateSky(samples, setup, timeMs);
    const isDown = elevationDeg !== null && elevationDeg <= 0;
    return { name, key, elevationDeg, isDown, bands: isDown ? [] : bands };
  });
}

/** The best comes first by each of these. */
const FIGURES = {
  elevation: ({ elevationDeg }: Prospect) => (elevationDeg === null ? null : -elevationDeg),
  signal: (_: Prospect, band?: BandConditions) => (typeof band?.signal === 'number' ? -band.signal : null),
  verdict: (_: Prospect, band?: BandConditions) =>
    typeof band?.dominated === 'boolean' ? (band.dominated ? 1 : isNearlyOpaque(band) ? 2 : 0) : null,
  time: (_: Prospect, band?: BandConditions) => band?.timeToSnrS ?? null,
};

export interface Order {
  by: 'name' | keyof typeof FIGURES;
  bandIndex: number;
  isReversed: boolean;
}

let collator: Intl.Collator | undefined;
/** Made when first needed, since loading its tables would delay the first gauge. */
const nameOrder = () => (collator ??= new Intl.Collator('en', { numeric: true }));

/** What is unknown comes last either way, and ties go to the higher target. */
export function sortedProspects(prospects: Prospect[], { by, bandIndex, isReversed }: Order): Prospect[] {
  const sign = isReversed ? -1 : 1;
  if (by === 'name') return [...prospects].sort((one, other) => sign * nameOrder().compare(one.name, other.name));
  const rank = (prospect: Prospect) => {
    const figure = FIGURES[by](prospect, prospect.bands[bandIndex]);
    return figure === null ? Infinity : sign * figure;
  };
  const height = ({ elevationDeg }: Prospect) => elevationDeg ?? 0;
  return [...prospects].sort((one, other) => rank(one) - rank(other) || height(other) - height(one));
}

/** The name as typed, then its other spellings, then names that start with it, then those that hold it. */
export function matchingNames<Named extends { name: string; key: string }>(all: Named[], typed: string): Named[] {
  const wanted = sourceKey(typed);
  const rank = ({ name, key }: Named) =>
    name === typed.trim() ? 0 : key === wanted ? 1 : key.startsWith(wanted) ? 2 : 3;
  return all.filter(({ key }) => key.includes(wanted)).sort((one, other) => rank(one) - rank(other));
}
