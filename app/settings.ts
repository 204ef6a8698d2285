import * as z from 'zod';
import { alarmsSchema } from './alarms/settings';
import { describeIssues } from './errors';
import { instrumentsSchema } from './instruments/settings';
import { isClockTime } from './night/dates';
import { CALIBRATORS, MAX_BANDS } from './presets';
import { CFA_GEOMETRY } from './refraction/conversion';
import { bandsFor } from './targets';

export const SETTINGS_VERSION = 1;
export const THEMES = ['dark', 'light', 'red'] as const;

const name = z.string().trim().min(1).max(60);
const positive = z.number().positive().max(1e9);
const clockTime = z.string().refine(isClockTime, 'expected a time such as 18:30');

function isZone(timeZone: string): boolean {
  try {
    new Intl.DateTimeFormat('en', { timeZone });
    return true;
  } catch {
    return false;
  }
}

const distinctNames = (items: { name: string }[]) => new Set(items.map((item) => item.name)).size === items.length;

const siteSchema = z.strictObject({
  name: name.default('JCMT'),
  latitudeDeg: z.number().min(-90).max(90).default(19.82284),
  longitudeDeg: z.number().min(-180).max(180).default(-155.47703),
  heightM: z.number().min(-500).max(9000).default(4120),
  zone: z.string().refine(isZone, 'expected a time zone such as Pacific/Honolulu').default('Pacific/Honolulu'),
});

/** Without a measured beam, the beam comes from the edge taper. A null flux is not known. */
const bandSchema = z
  .strictObject({
    name: name.optional(),
    wavelengthMm: z.number().min(0.1).max(30),
    beamArcsec: z.number().min(0.1).max(3600).nullable().default(null),
    taperDb: z.number().min(0).max(40).default(10),
    nefdJy: positive.default(1),
    fluxJy: positive.nullable().default(null),
  })
  .transform((band) => ({ ...band, name: band.name ?? `${band.wavelengthMm} mm` }));

const targetSchema = z
  .strictObject({
    name,
    raDeg: z.number().min(0).lt(360).nullable().default(null),
    decDeg: z.number().min(-90).max(90).nullable().default(null),
    fluxes: z
      .array(z.strictObject({ wavelengthMm: positive, fluxJy: positive }))
      .max(20)
      .default([]),
  })
  .refine((target) => (target.raDeg === null) === (target.decDeg === null), 'give both raDeg and decDeg, or neither');

const geometrySchema = z.strictObject({
  frequencyGhz: positive.default(CFA_GEOMETRY.frequencyGhz),
  baselineM: positive.default(CFA_GEOMETRY.baselineM),
  exponent: z.number().min(0).max(1).default(CFA_GEOMETRY.exponent),
  windowFactor: z.number().positive().max(20).default(CFA_GEOMETRY.windowFactor),
});

const settingsSchema = z
  .strictObject({
    version: z.literal(SETTINGS_VERSION).default(SETTINGS_VERSION),
    site: siteSchema.prefault({}),
    instruments: instrumentsSchema.prefault({}),
    monitor: z
      .strictObject({
        arcsecPerDegree: z.number().positive().max(100).nullable().default(null),
        geometry: geometrySchema.nullable().default(null),
        elevationDeg: z.number().min(1).max(90).default(90),
        noiseFloorUm: z.number().min(0).default(0),
      })
      .prefault({}),
    telescope: z
      .strictObject({
        dishM: z.number().min(0.1).max(1000).default(15),
        samplesPerS: positive.default(1),
        goalSnr: positive.default(100),
        airmassScaling: z.boolean().default(false),
      })
      .prefault({}),
    bands: z
      .array(bandSchema)
      .min(1)
      .max(MAX_BANDS)
      .refine(distinctNames, 'two bands have the same name')
      .prefault([
        { name: '1.1 mm', wavelengthMm: 1.1, beamArcsec: 19, nefdJy: 0.1, fluxJy: 2.7 },
        { name: '0.45 mm', wavelengthMm: 0.45, beamArcsec: 8, nefdJy: 0.7, fluxJy: 25 },
      ]),
    targets: z
      .array(targetSchema)
      .max(1000)
      .refine(distinctNames, 'two targets have the same name')
      .prefault(CALIBRATORS),
    target: name.nullable().default(null),
    alarms: alarmsSchema.prefault({}),
    night: z
      .strictObject({
        hours: z.strictObject({ from: clockTime, to: clockTime }).nullable().default(null),
        reportFolder: z.string().min(1).nullable().default(null),
      })
      .prefault({}),
    snapshots: z
      .strictObject({
        folder: z.string().min(1).nullable().default(null),
        onAlarm: z.boolean().default(false),
        everyMin: z.number().min(1).max(1440).nullable().default(null),
      })
      .prefault({}),
    display: z.strictObject({ theme: z.enum(THEMES).default('dark') }).prefault({}),
    desktop: z.strictObject({ startAtLogin: z.boolean().default(false) }).prefault({}),
    web: z.strictObject({ port: z.int().min(1).max(65_535).nullable().default(null) }).prefault({}),
    sharing: z
      .strictObject({
        enabled: z.boolean().default(false),
        address: z.union([z.ipv4(), z.ipv6()], 'expected an IP address').default('0.0.0.0'),
        port: z.int().min(1).max(65_535).default(8451),
        maxClients: z.int().min(1).max(200).default(20),
        hostNames: z.array(z.string().min(1).max(253)).max(20).default([]),
      })
      .prefault({}),
  })
  .refine(({ target, targets }) => target === null || targets.some((saved) => saved.name === target), {
    path: ['target'],
    error: 'is not among the saved targets',
  });

export type Settings = z.output<typeof settingsSchema>;
export type Band = Settings['bands'][number];
export type Target = Settings['targets'][number];
export type Site = Settings['site'];
export type Theme = Settings['display']['theme'];

/** Fills in the defaults and the current target's fluxes, or throws an error that names the key at fault. */
export function parseSettings(input: unknown): Settings {
  const version = (input as { version?: unknown } | null)?.version;
  if (typeof version === 'number' && version > SETTINGS_VERSION) {
    throw new Error(`version: ${version} is from a newer Seeing Console; this one reads version ${SETTINGS_VERSION}`);
  }
  const result = settingsSchema.safeParse(input);
  if (!result.success) throw new Error(describeIssues(result.error));
  const { bands, targets, target } = result.data;
  return {
    ...result.data,
    bands: bandsFor(
      bands,
      targets.find((saved) => saved.name === target),
    ),
  };
}
