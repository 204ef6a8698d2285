import { mean, sampleStandardDeviation } from 'simple-statistics';
import { MINUTE_MS } from '../../common/clock';
import type { Bin } from '../../history/bin';

export const SLOT_MIN = 10;
export const SLOT_MS = SLOT_MIN * MINUTE_MS;
const LEAST_MINUTES_FOR_SD = 4;

/** Ten-minute values by slot number (time over SLOT_MS), in time order. A slot without data is absent. */
export type Slots = Map<number, number>;

export type MinuteBin = Pick<Bin, 'startMs' | 'firstMs' | 'untilMs' | 'count' | 'sum'>;

export interface SkyRecord {
  /** The mean σ of each minute that a reading covers, by slot. */
  sigmaMinutes: Map<number, number[]>;
  tau225: Slots;
  humidityPct: Slots;
  humiditySdPct: Slots;
}

/** A reading covers the minutes up to the next one, if that comes within its hold. */
function minutesBySlot(bins: MinuteBin[], isWanted: (timeMs: number) => boolean, held: boolean): Map<number, number[]> {
  const slots = new Map<number, number[]>();
  bins.forEach((bin, index) => {
    const next = bins[index + 1];
    const endMs = held && next && next.firstMs <= bin.untilMs ? next.startMs : bin.startMs + MINUTE_MS;
    for (let timeMs = bin.startMs; timeMs < endMs; timeMs += MINUTE_MS) {
      if (!isWanted(timeMs)) continue;
      const slot = Math.floor(timeMs / SLOT_MS);
      const minutes = slots.get(slot) ?? [];
      if (minutes.push(bin.sum / bin.count) === 1) slots.set(slot, minutes);
    }
  });
  return slots;
}

export const emptyRecord = (): SkyRecord => ({
  sigmaMinutes: new Map(),
  tau225: new Map(),
  humidityPct: new Map(),
  humiditySdPct: new Map(),
});

/** Adds one-minute bins, later than any before. Those that are not wanted only show how long their neighbours hold. */
export function addMinuteBins(
  record: SkyRecord,
  bins: Record<'sigmaArcsec' | 'tau225' | 'humidityPct', MinuteBin[]>,
  isWanted: (timeMs: number) => boolean = () => true,
): SkyRecord {
  for (const [slot, minutes] of minutesBySlot(bins.sigmaArcsec, isWanted, true)) record.sigmaMinutes.set(slot, minutes);
  for (const quantity of ['tau225', 'humidityPct'] as const) {
    for (const [slot, minutes] of minutesBySlot(bins[quantity], isWanted, true)) {
      record[quantity].set(slot, steadyMean(minutes));
    }
  }
  for (const [slot, minutes] of minutesBySlot(bins.humidityPct, isWanted, false)) {
    if (minutes.length >= LEAST_MINUTES_FOR_SD)
      record.humiditySdPct.set(slot, rounded(sampleStandardDeviation(minutes)));
  }
  return record;
}

// Rounding error must not break the ties of a stuck sensor, which ranks would turn into a signal.
const rounded = (value: number) => Math.round(value * 1e9) / 1e9;

export const steadyMean = (minutes: number[]): number => rounded(mean(minutes));
