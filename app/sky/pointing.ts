import { Horizon, Observer } from 'astronomy-engine';
import { floorTo } from '../common/clock';
import { airmassScale } from '../refraction/conversion';
import { planetAt } from './planets';
import { precessed } from './precession';
import { followsOpacity, type Setup } from './setup';

/** Below this the plane-parallel √airmass law fails, so the scaling stays at this elevation's value. */
const LOWEST_SCALED_DEG = 5;
/** The target is placed this often, at the same moments live and in a report. It moves 0.04° meanwhile. */
export const POINTING_STEP_MS = 10_000;

export interface Pointing {
  elevationDeg: number | null;
  /** What multiplies the monitor's σ for this target; null when scaling is off, or the target has set. */
  airmassScale: number | null;
  /** The bands' figures depend on the elevation, and the target is below the horizon, so there are none. */
  targetHasSet: boolean;
}

const UNPOINTED: Pointing = { elevationDeg: null, airmassScale: null, targetHasSet: false };

/** Whether the same readings give other figures as the target moves. */
export const followsElevation = (setup: Setup): boolean =>
  hasPosition(setup) && (setup.airmassScaling || followsOpacity(setup));

export const hasPosition = ({ target }: Setup): boolean =>
  typeof (target?.raDeg ?? target?.elevationDeg) === 'number' || !!target?.planet;

/** Whether the same readings give other figures, or doubts, at another time. */
export const changesWithTime = (setup: Setup): boolean =>
  followsElevation(setup) || !!setup.target?.planet || (!!setup.measures && hasPosition(setup));

/** For a target above the horizon. Without an elevation it is that of the zenith. */
export const airmassAt = (elevationDeg: number | null): number =>
  elevationDeg === null ? 1 : 1 / Math.sin((elevationDeg * Math.PI) / 180);

function pointingFrom(setup: Setup, elevationDeg: number): Pointing {
  const targetHasSet = followsElevation(setup) && elevationDeg <= 0;
  const scale = airmassScale(setup.monitorElevationDeg, Math.max(elevationDeg, LOWEST_SCALED_DEG));
  return { elevationDeg, targetHasSet, airmassScale: setup.airmassScaling && !targetHasSet ? scale : null };
}

// A report asks for each step many times over.
let last: { setup: Setup; stepMs: number; pointing: Pointing } | undefined;

export function pointingAt(setup: Setup, timeMs: number): Pointing {
  const { site } = setup;
  if (setup.target?.elevationDeg !== undefined) return pointingFrom(setup, setup.target.elevationDeg);
  const target = setup.target?.planet ? planetAt(setup.target.planet, timeMs) : setup.target;
  if (!target || target.raDeg === null || target.decDeg === null) return UNPOINTED;
  const stepMs = floorTo(timeMs, POINTING_STEP_MS);
  if (last?.setup === setup && last.stepMs === stepMs) return last.pointing;
  const observer = new Observer(site.latitudeDeg, site.longitudeDeg, site.heightM);
  const date = new Date(stepMs);
  const position = { raDeg: target.raDeg, decDeg: target.decDeg };
  // A planet's position is of the date already.
  const { raDeg, decDeg } = setup.target?.planet ? position : precessed(position, date);
  const elevationDeg = Horizon(date, observer, raDeg / 15, decDeg).altitude;
  const pointing = pointingFrom(setup, elevationDeg);
  last = { setup, stepMs, pointing };
  return pointing;
}

/** The monitor's σ times this is the σ that the bands see. */
export const sigmaScaleAt = (setup: Setup, timeMs: number): number => pointingAt(setup, timeMs).airmassScale ?? 1;
