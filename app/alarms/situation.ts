import type { InstrumentsHealth } from '../instruments/status';
import type { Samples } from '../quantities/sample';
import type { Conditions } from '../sky/conditions';
import type { Setup } from '../sky/setup';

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
  setup: Pick<
    Setup,
    | 'conversion'
    | 'samplesPerS'
    | 'goalSnr'
    | 'airmassScaling'
    | 'monitorElevationDeg'
    | 'target'
    | 'bands'
    | 'opacity'
    | 'telescope'
  >;
  /** Tells one humidity sensor from another. Null at a site that has none. */
  humiditySensor: string | null;
  instruments?: InstrumentsHealth;
  storage?: StorageProblems;
}

export const positionBasis = ({ target }: Situation['setup']): unknown[] => [
  target?.raDeg,
  target?.decDeg,
  target?.planet,
  // A source that is known only by its elevation is told from another by its name.
  target?.elevationDeg !== undefined && target.name,
];

/** The settings that turn the monitor's reading into the σ that the bands see. */
export const seeingBasis = ({ setup }: Situation): unknown[] => [
  setup.conversion.arcsecPerDegree,
  setup.airmassScaling && [setup.monitorElevationDeg, positionBasis(setup)],
];

/** The settings that give the source's size. */
export const sizeBasis = ({ setup: { target } }: Situation): unknown[] => [target?.planet, target?.size];
