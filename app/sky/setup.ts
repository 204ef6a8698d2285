import type { Span } from '../common/clock';
import type { Role } from '../quantities/roles';
import type { Conversion } from '../refraction/conversion';
import type { SourceSize } from '../refraction/source-size';
import type { Examples } from './examples';
import type { NefdModel } from './nefd';
import type { OpacitySetup } from './opacity';
import type { Planet } from './planets';

export interface Site {
  name: string;
  latitudeDeg: number;
  longitudeDeg: number;
  heightM: number;
  zone: string;
}

export interface BandSetup {
  name: string;
  wavelengthMm: number;
  beamArcsec: number;
  /** As typed. With a model, it stands in while there is no opacity. */
  nefdJy: number;
  nefdModel?: NefdModel;
  /** In the beam. Null for a planet, unless a flux was typed over the computed one. */
  fluxJy: number | null;
  fluxEstimated?: true;
}

export interface TargetSetup {
  name: string;
  raDeg: number | null;
  decDeg: number | null;
  /** As the telescope reports it. It is used in place of the one that the position gives. */
  elevationDeg?: number;
  /** The telescope has stopped giving the elevation, and there is no position. Any `elevationDeg` is its last. */
  isElevationLost?: true;
  /** Its fluxes came with a push. */
  isPushed?: true;
  planet?: Planet;
  size?: SourceSize;
  /** Its refraction alarms are listed, but make no sound. */
  quiet?: true;
}

/**
 * The part of the settings that turns readings into figures. The archive keeps each one that has been in force, so a key
 * that the first release lacked is optional, and is left out where it would change nothing.
 */
export interface Setup {
  site: Site;
  nightHours: { from: string; to: string } | null;
  bands: BandSetup[];
  target: TargetSetup | null;
  /** Set where the target is the telescope's word, and not the operator's. */
  telescope?: 'followed' | 'uncertain';
  /** The source that the telescope names, while that is not the target. */
  disputedBy?: string;
  /** What the station had instruments for. Absent from an import's, and from those of archive format 1. */
  measures?: Role[];
  /** Set on an import's, where opacity was imported for its time too. */
  expectsOpacity?: true;
  opacity?: OpacitySetup;
  conversion: Conversion;
  samplesPerS: number;
  goalSnr: number;
  airmassScaling: boolean;
  monitorElevationDeg: number;
  /** Absent once the site has confirmed every input. */
  examples?: Examples;
  /** Set where some or all of it is not the station's, but came with this import. */
  importId?: number;
}

export const followsOpacity = ({ bands }: Setup): boolean => bands.some((band) => band.nefdModel);

export interface SetupPeriod extends Span {
  setup: Setup;
  /** The span had too many slews to use them all, so this setup is that of one moment of the period. */
  isSampled?: true;
  /** No station was running, so nobody knows what was observed. The setup's target and fluxes are an assumption. */
  isAssumed?: true;
  /** The station had not yet started, or had stopped. */
  isIdle?: true;
}

export const observedName = ({ setup, isAssumed, isIdle }: SetupPeriod): string | null =>
  isAssumed || isIdle ? null : (setup.target?.name ?? null);

/** The station's periods. A span that has only imported ones goes by those of its first import. */
export function ownPeriods(periods: SetupPeriod[]): SetupPeriod[] {
  const importId = periods.some(({ setup }) => setup.importId === undefined) ? undefined : periods[0]?.setup.importId;
  return periods.filter(({ setup }) => setup.importId === importId);
}

/** Among periods in time order, the last that has begun by a time, or else the first. */
export function periodAt(periods: SetupPeriod[], timeMs: number): SetupPeriod {
  let [low, high] = [0, periods.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if ((periods[middle] as SetupPeriod).fromMs <= timeMs) low = middle;
    else high = middle - 1;
  }
  return periods[low] as SetupPeriod;
}
