import { choosableTargets } from '../settings/planet-targets';
import type { Settings, Target } from '../settings/settings';
import { setupOf } from '../settings/setup';
import { hasPosition } from '../sky/pointing';
import type { Setup } from '../sky/setup';
import { isSameSource, sourceKey } from '../targets/names';

/** A source as the telescope names it. Only a push has fluxes. */
export interface ReportedSource {
  name: string;
  raDeg: number | null;
  decDeg: number | null;
  elevationDeg: number | null;
  /** It has been giving an elevation, and now gives none. Any `elevationDeg` is the last that it gave. */
  isElevationLost?: boolean;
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
  /** A source that the telescope is naming, while that is not the target in force. */
  disputedBy?: string;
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
  reported?: ReportedSource | null,
): Setup {
  const dispute = telescope?.disputedBy !== undefined && { disputedBy: telescope.disputedBy };
  if (!telescope || telescope.overridden) {
    const isReported = reported && settings.target && isSameSource(reported.name, settings.target);
    return { ...(isReported ? pointedBy(reported, setupOf(settings)) : setupOf(settings)), ...dispute };
  }
  const own = telescope.source ? setupOf({ ...settings, target: null }, telescope.source) : setupOf(settings);
  const setup = reported ? pointedBy(reported, own) : own;
  const target = setup.target && reported?.fluxes ? { ...setup.target, isPushed: true as const } : setup.target;
  return { ...setup, target, telescope: telescope.uncertain ? 'uncertain' : 'followed', ...dispute };
}

function pointedBy({ raDeg, decDeg, elevationDeg, isElevationLost }: ReportedSource, setup: Setup): Setup {
  if (!setup.target) return setup;
  const placed = hasPosition(setup) ? setup : { ...setup, target: { ...setup.target, raDeg, decDeg } };
  // A position gives a better elevation than an old one does.
  if (isElevationLost && hasPosition(placed)) return placed;
  const elevation = { ...(elevationDeg !== null && { elevationDeg }), ...(isElevationLost && { isElevationLost }) };
  return { ...placed, target: placed.target && { ...placed.target, ...elevation } };
}
