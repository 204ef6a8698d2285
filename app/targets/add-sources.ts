import { fluxAt, withFlux } from '../settings/fluxes';
import { MAX_TARGETS, type Settings, type Target } from '../settings/settings';
import type { Position } from './coordinates';
import { sourceKey } from './names';
import type { ListedSource, SourceList } from './source-list';

/** The built-in positions of the first release are good to about an arcminute. */
const SAME_PLACE_DEG = 0.03;

export interface SourceOutcome extends ListedSource {
  outcome: 'added' | 'updated' | 'kept';
  /** The name of the saved target that is the same source. */
  savedAs: string | null;
  /** Where the file disagrees with that target. */
  differences: string[];
}

export interface ImportReport extends SourceList {
  sources: SourceOutcome[];
}

type Saved = Pick<Settings, 'targets' | 'typedFluxes'>;

export function isSamePlace(one: Position, other: Position): boolean {
  const alongRaDeg = (((one.raDeg - other.raDeg + 540) % 360) - 180) * Math.cos((one.decDeg * Math.PI) / 180);
  return Math.hypot(alongRaDeg, one.decDeg - other.decDeg) < SAME_PLACE_DEG;
}

export const positionOf = ({ raDeg, decDeg }: Target): Position | null =>
  raDeg === null || decDeg === null ? null : { raDeg, decDeg };

function differencesFrom(target: Target, { position, fluxes }: ListedSource): string[] {
  const saved = positionOf(target);
  return [
    ...(saved && position && !isSamePlace(saved, position) ? ['the saved position is another'] : []),
    ...fluxes.flatMap(({ wavelengthMm, fluxJy }) => {
      const savedJy = fluxAt(target, wavelengthMm) ?? fluxJy;
      return savedJy === fluxJy ? [] : [`${savedJy} Jy saved at ${wavelengthMm} mm, ${fluxJy} Jy in the file`];
    }),
  ];
}

function updated(target: Target, { position, fluxes }: ListedSource, replace: boolean): Target {
  // A planet's position and flux are computed.
  if (target.planet) return target;
  const placed = replace || target.raDeg === null ? { ...target, ...position } : target;
  return fluxes
    .filter(({ wavelengthMm, fluxJy }) => {
      const savedJy = fluxAt(target, wavelengthMm);
      return savedJy === null || (replace && savedJy !== fluxJy);
    })
    .reduce((own, { wavelengthMm, fluxJy }) => withFlux(own, wavelengthMm, fluxJy), placed);
}

/** Adds the new sources. A saved target keeps its name, and gains only what it lacked unless `replace` is set. */
export function addSources(saved: Saved, sources: ListedSource[], replace = false) {
  const targets = [...saved.targets];
  const byName = new Map(targets.map(({ name }, index) => [name, index]));
  const byKey = new Map(targets.map(({ name }, index) => [sourceKey(name), index]));
  const outcomes = sources.map((source): SourceOutcome => {
    const { name, aliases, position, fluxes } = source;
    const known = [name, ...aliases].map((spelling) => byKey.get(sourceKey(spelling)));
    const index = byName.get(name) ?? known.find((at) => at !== undefined) ?? -1;
    const target = targets[index];
    if (!target) {
      targets.push({ name, raDeg: null, decDeg: null, ...position, fluxes, planet: null, size: null, quiet: false });
      return { ...source, outcome: 'added', savedAs: null, differences: [] };
    }
    targets[index] = updated(target, source, replace);
    const outcome = JSON.stringify(targets[index]) === JSON.stringify(target) ? 'kept' : 'updated';
    return { ...source, outcome, savedAs: target.name, differences: differencesFrom(target, source) };
  });
  if (targets.length > MAX_TARGETS) {
    throw new Error(
      `That would make ${targets.length} targets, and the limit is ${MAX_TARGETS}. Nothing was imported.`,
    );
  }
  return { change: withTargets(saved, targets), outcomes };
}

/** Puts each target in place of the saved one of its name, or else at the end. */
export function withTargets(saved: Saved, changed: Target[]): Saved {
  const byName = new Map([...saved.targets, ...changed].map((target) => [target.name, target]));
  // A typed flux would lapse with the saved one that it was typed over.
  const typedFluxes = saved.typedFluxes.map((typed) => {
    const target = byName.get(typed.target);
    return { ...typed, savedJy: (target && fluxAt(target, typed.wavelengthMm)) ?? typed.savedJy };
  });
  return { targets: [...byName.values()], typedFluxes };
}
