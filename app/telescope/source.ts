import { choosableTargets } from '../settings/planet-targets';
import type { Settings, Target } from '../settings/settings';
import { setupOf } from '../settings/setup';
import type { Setup } from '../sky/setup';
import { sourceKey } from '../targets/names';

/** A source as the telescope names it. Only a push has fluxes. */
export interface ReportedSource {
  name: string;
  raDeg: number | null;
  decDeg: number | null;
  elevationDeg: number | null;
  fluxes?: Target['fluxes'];
}

/** What the state says of the telescope. */
export interface TelescopeState {
  /** The source that it named last, under its saved name if it has one. Null until it has named any. */
  source: Target | null;
  /** The operator has chosen the target, and `source` is not in force. */
  overridden: boolean;
  /** The target in force is the telescope's last word, which has gone stale. */
  uncertain: boolean;
}

const indexes = new WeakMap<Settings['targets'], Map<string, Target>>();

/** The saved target or planet that a name stands for, however it is spelt. The first of two that match wins. */
export function knownTarget({ targets }: Settings, name: string): Target | undefined {
  const index =
    indexes.get(targets) ??
    new Map(
      choosableTargets({ targets, target: null })
        .reverse()
        .map((target): [string, Target] => [sourceKey(target.name), target]),
    );
  indexes.set(targets, index);
  return targets.find((target) => target.name === name) ?? index.get(sourceKey(name));
}

/** A source that is not known has no flux. The telescope's position serves where none is saved or computed. */
export function targetFor(settings: Settings, { name, raDeg, decDeg, fluxes }: ReportedSource): Target {
  const unknown = { name, raDeg: null, decDeg: null, fluxes: [], planet: null, size: null, quiet: false };
  const target = knownTarget(settings, name) ?? unknown;
  const lacksPosition = target.raDeg === null && target.planet === null;
  return { ...target, ...(lacksPosition && { raDeg, decDeg }), ...(fluxes && { fluxes }) };
}

/** The setup in force. Until the telescope has named a source, the operator's last choice stands in. */
export function setupFollowing(
  settings: Settings,
  telescope: TelescopeState | null | undefined,
  elevationDeg: number | null = null,
): Setup {
  if (!telescope || telescope.overridden) return setupOf(settings);
  const setup = telescope.source ? setupOf({ ...settings, target: null }, telescope.source) : setupOf(settings);
  const target = setup.target && { ...setup.target, ...(elevationDeg !== null && { elevationDeg }) };
  return { ...setup, target, telescope: telescope.uncertain ? 'uncertain' : 'followed' };
}
