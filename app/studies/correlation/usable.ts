import { sum } from 'simple-statistics';
import { arcsec, flux, percent } from '../../format';
import { pointingAt } from '../../pointing';
import { criticalSigmaArcsec, sigmaFromSignalRatio } from '../../refraction/model';
import type { Setup } from '../../setup';
import { intervalText, type Interval } from '../finding';
import { shareOfTime } from './share';
import { SLOT_MS, type SkyRecord } from './slots';

const LEAST_MINUTES = 240;

export interface BandUse {
  name: string;
  fluxJy: number | null;
  /** The worst seeing at which the band is usable; null if nothing sets one. */
  limitArcsec: number | null;
  usableFraction: number | null;
  ci95: Interval | null;
  /** With seeing data and the target above the horizon. */
  hours: number;
  summary: string;
}

/** A band is usable while refraction does not dominate and the signal is above the alarm's floor. */
export function bandUse(record: SkyRecord, setup: Setup, signalFloorPct: number | null): BandUse[] {
  const slots = [...record.sigmaMinutes].flatMap(([slot, sigmas]) => {
    const { elevationDeg, airmassScale } = pointingAt(setup, (slot + 0.5) * SLOT_MS);
    return elevationDeg !== null && elevationDeg < 0 ? [] : { sigmas, scale: airmassScale ?? 1 };
  });
  const hours = sum(slots.map(({ sigmas }) => sigmas.length)) / 60;
  const isPointed = typeof setup.target?.raDeg === 'number';
  const time = isPointed ? `the time that the target is up` : 'the time';
  return setup.bands.map(({ name, fluxJy, nefdJy, beamArcsec }) => {
    const limit = Math.min(
      fluxJy === null ? Infinity : criticalSigmaArcsec(fluxJy, nefdJy, beamArcsec, setup.samplesPerS),
      signalFloorPct === null ? Infinity : sigmaFromSignalRatio(signalFloorPct / 100, beamArcsec),
    );
    const known = { name, fluxJy, limitArcsec: limit === Infinity ? null : limit, hours };
    const unknown = { ...known, usableFraction: null, ci95: null };
    if (limit === Infinity) return { ...unknown, summary: 'needs a flux, or a signal floor among the alarms' };
    if (hours * 60 < LEAST_MINUTES)
      return { ...unknown, summary: `needs at least 4 h of seeing${isPointed ? ' while the target is up' : ''}` };
    const { share, ci95 } = shareOfTime(
      slots.map(({ sigmas, scale }) => ({
        minutes: sigmas.length,
        passing: sigmas.filter((sigma) => sigma * scale <= limit).length,
      })),
    );
    const whole = (fraction: number) => percent(fraction, 0);
    const rule = `seeing up to ${arcsec(limit)}, ${fluxJy === null ? 'flux unknown' : `for ${flux(fluxJy)}`}`;
    const summary = `usable ${whole(share)} of ${time} (${intervalText(ci95, whole)}; ${rule})`;
    return { ...known, usableFraction: share, ci95, summary };
  });
}
