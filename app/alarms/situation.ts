import type { InstrumentsHealth } from '../instruments/status';
import type { Samples } from '../quantities/sample';
import type { Conditions } from '../sky/conditions';
import type { Setup } from '../sky/setup';
import type { Comparison, Finding, RuleVerdict } from './verdict';

/** Each is the reason that it failed, or null. */
export interface StorageProblems {
  archive: string | null;
  settings: string | null;
  setAside: string | null;
  log?: string | null;
}

/** All that a rule may look at. A replay has no instruments and stores nothing. */
export interface Situation {
  conditions: Conditions;
  samples: Samples;
  setup: Setup;
  /** Tells one humidity sensor from another. Null at a site that has none. */
  humiditySensor: string | null;
  instruments?: InstrumentsHealth;
  storage?: StorageProblems;
}

/** Fluxes that came with a push are the telescope's word too. */
export const slewKeyOf = ({ telescope, target, bands }: Setup): string | null =>
  telescope
    ? JSON.stringify([
        target?.name,
        target?.raDeg,
        target?.decDeg,
        target?.isPushed && bands.map((band) => band.fluxJy),
      ])
    : null;

/** A source that the telescope names may be known only by its elevation. */
export const positionBasis = ({ target, telescope }: Setup) => [
  target?.raDeg,
  target?.decDeg,
  target?.planet,
  telescope && target?.raDeg === null && target.name,
];

/** The settings that give the source's size. */
export const sizeBasis = ({ target }: Setup) => [target?.planet, target?.size];

/** The part of a verdict on the seeing that `findingAt` gives, for a limit that comes from `basis`. */
export function onSeeing(
  { conditions, setup }: Situation,
  basis: unknown[],
  findingAt: (sigmaArcsec: number, nefdJy?: number) => Finding | null,
  nefd?: Comparison['nefd'],
): Pick<RuleVerdict, 'finding' | 'comparison' | 'isHeld'> {
  const { sigmaArcsec, phaseRmsDeg, monitorSigmaArcsec, airmassScale } = conditions;
  const { conversion, airmassScaling, monitorElevationDeg, target } = setup;
  const value = phaseRmsDeg ?? monitorSigmaArcsec ?? undefined;
  const scale = (phaseRmsDeg === null ? 1 : conversion.arcsecPerDegree) * (airmassScale ?? 1);
  return {
    finding: sigmaArcsec === null ? null : findingAt(sigmaArcsec),
    isHeld: target?.isElevationLost && (airmassScaling || !!nefd),
    comparison: {
      value,
      nefd,
      basis: [basis, conversion.arcsecPerDegree, airmassScaling && [monitorElevationDeg, positionBasis(setup)]],
      findingAt: (other, nefdJy) => (other === undefined ? null : findingAt(other * scale, nefdJy)),
    },
  };
}
