import { median, sum } from 'simple-statistics';
import { arcsec, flux, percent } from '../../common/format';
import { samplesOf } from '../../quantities/sample';
import { sigmaForSignal } from '../../refraction/source-size';
import type { BandConditions } from '../../sky/band-conditions';
import { evaluateSky } from '../../sky/evaluate-sky';
import { hasPosition } from '../../sky/pointing';
import type { Setup } from '../../sky/setup';
import { intervalText, type Interval } from '../conclusion';
import { shareOfTime } from './share';
import { SLOT_MS, type SkyRecord } from './slots';

const LEAST_MINUTES = 240;

export interface BandUse {
  name: string;
  fluxJy: number | null;
  /** The worst seeing at which the band is usable, as a median where it varies; null if nothing sets one. */
  limitArcsec: number | null;
  usableFraction: number | null;
  ci95: Interval | null;
  /** With seeing data and the target above the horizon. */
  hours: number;
  summary: string;
}

/** The worst usable seeing: none at all in a closed band, and any if nothing sets a limit. */
function limitOf(band: BandConditions, signalFloorPct: number | null): number {
  if (band.closed) return 0;
  const floorArcsec = signalFloorPct === null ? Infinity : sigmaForSignal(signalFloorPct / 100, band);
  return Math.min(band.criticalSigmaArcsec ?? Infinity, floorArcsec);
}

/** A band is usable while it is open, refraction does not dominate, and the signal is above the alarm's floor. */
export function bandUse(record: SkyRecord, setup: Setup, signalFloorPct: number | null): BandUse[] {
  let lastMs = 0;
  const slots = [...record.sigmaMinutes].flatMap(([slot, sigmas]) => {
    lastMs = (slot + 0.5) * SLOT_MS;
    const samples = samplesOf({ tau225: record.tau225.get(slot) }, lastMs, 'measured');
    const { elevationDeg, airmassScale, bands } = evaluateSky(samples, setup, lastMs);
    if (elevationDeg !== null && elevationDeg < 0) return [];
    const limits = bands.map((band) => limitOf(band, signalFloorPct));
    return { sigmas, scale: airmassScale ?? 1, limits, hasOpacity: 'tau225' in samples };
  });
  const minutesOf = (some: typeof slots) => sum(some.map(({ sigmas }) => sigmas.length));
  const hours = minutesOf(slots) / 60;
  const isPointed = hasPosition(setup);
  const time = isPointed ? `the time that the target is up` : 'the time';
  const whole = (fraction: number) => percent(fraction, 0);
  const shareOf = (some: typeof slots) => whole(minutesOf(some) / minutesOf(slots));
  return evaluateSky({}, setup, lastMs).bands.map((band, index) => {
    const { name, fluxJy, fluxFrom } = band;
    const limits = slots.map((slot) => slot.limits[index] ?? 0).filter((limit) => limit > 0 && limit < Infinity);
    const limit = limits.length > 0 ? median(limits) : limitOf(band, signalFloorPct);
    const known = { name, fluxJy, limitArcsec: limit === Infinity ? null : limit, hours };
    const unknown = { ...known, usableFraction: null, ci95: null };
    if (limit === Infinity) return { ...unknown, summary: 'needs a flux, or a signal floor among the alarms' };
    if (hours * 60 < LEAST_MINUTES)
      return { ...unknown, summary: `needs at least 4 h of seeing${isPointed ? ' while the target is up' : ''}` };
    const { share, ci95 } = shareOfTime(
      slots.map(({ sigmas, scale, limits }) => ({
        minutes: sigmas.length,
        passing: sigmas.filter((sigma) => sigma * scale <= (limits[index] ?? 0)).length,
      })),
    );
    const source =
      fluxFrom === 'planet'
        ? 'the planet’s flux of each moment'
        : `${fluxFrom === 'estimated' ? 'an estimated ' : ''}${flux(fluxJy)}`;
    const closed = slots.filter((slot) => slot.limits[index] === 0);
    const terms = [
      intervalText(ci95, whole),
      `seeing up to ${limits.some((each) => each !== limits[0]) ? 'a median ' : ''}${arcsec(limit)}, ${fluxJy === null ? 'flux unknown' : `for ${source}`}`,
      band.tooLarge && 'by signal alone, as the disc is too large for a flux limit',
      setup.bands[index]?.nefdModel && `NEFD from opacity for ${shareOf(slots.filter((slot) => slot.hasOpacity))}`,
      closed.length > 0 && `closed for ${shareOf(closed)}`,
    ];
    const summary = `usable ${whole(share)} of ${time} (${terms.filter(Boolean).join('; ')})`;
    return { ...known, usableFraction: share, ci95, summary };
  });
}
