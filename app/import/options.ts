import * as z from 'zod';
import { significant } from '../common/format';
import { QUANTITY_NAMES } from '../quantities/table';
import { CFA_GEOMETRY, type Conversion } from '../refraction/conversion';
import type { Settings } from '../settings/settings';
import { setupOf } from '../settings/setup';
import type { Setup } from '../sky/setup';
import { shortText, tableOptions } from './table-options';

/** In place of a column, leaves out a quantity that would be detected. */
export const NO_COLUMN = 'none';

const byQuantity = z.partialRecord(z.enum(QUANTITY_NAMES), shortText);

export const importOptions = tableOptions.extend({ columns: byQuantity.optional(), units: byQuantity.optional() });

/** The monitor that wrote the log, where it is not the one in the settings. */
export const logMonitor = z
  .strictObject({
    baselineM: z.number().positive().max(1e6),
    frequencyGhz: z.number().positive().max(1e6),
    exponent: z.number().min(0).max(1),
    windowFactor: z.number().positive().max(20),
    dishM: z.number().min(0.1).max(1000),
    arcsecPerDegree: z.number().positive().max(100),
  })
  .partial();

export type ImportOptions = z.output<typeof importOptions>;
export type LogMonitor = z.output<typeof logMonitor>;

/** The monitor in the settings, which stands for whatever a `LogMonitor` leaves out. */
export const monitorIn = ({ monitor, telescope }: Pick<Settings, 'monitor' | 'telescope'>) => ({
  ...(monitor.geometry ?? CFA_GEOMETRY),
  dishM: telescope.dishM,
});

/** Nobody knows where the telescope pointed while an old log was written, so airmass scaling is off. */
export function setupForLog(
  settings: Settings,
  { arcsecPerDegree, ...geometry }: LogMonitor,
): { setup: Setup; noiseFloorUm: number } {
  const given = Object.entries(geometry).filter(([, value]) => value !== undefined);
  const { dishM, ...merged } = { ...monitorIn(settings), ...Object.fromEntries(given) };
  const isOwn = given.length === 0 && arcsecPerDegree === undefined;
  const monitor = { ...settings.monitor, arcsecPerDegree: arcsecPerDegree ?? null, geometry: merged };
  const setup = setupOf({
    ...settings,
    monitor: isOwn ? settings.monitor : monitor,
    telescope: { ...settings.telescope, dishM, airmassScaling: false },
  });
  return { setup, noiseFloorUm: isOwn ? settings.monitor.noiseFloorUm : 0 };
}

export function describeConversion({ arcsecPerDegree, umPerDegree, origin }: Conversion): string {
  const source = { memo: 'the memo’s figure', geometry: 'from the monitor’s geometry', set: 'as set' }[origin];
  return `${significant(arcsecPerDegree, 4)}″ per degree (${source}), a degree being ${significant(umPerDegree, 4)} µm`;
}
