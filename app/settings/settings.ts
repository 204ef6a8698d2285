import * as z from 'zod';
import { alarmsSchema } from '../alarms/settings';
import { describeIssues } from '../common/errors';
import { instrumentsSchema } from '../instruments/settings';
import { isClockTime } from '../night/dates';
import { CFA_GEOMETRY } from '../refraction/conversion';
import { SHAPES } from '../refraction/source-size';
import { NEFD_MODEL_NAMES } from '../sky/nefd';
import { USUAL_OPACITY } from '../sky/opacity';
import { PLANET_NAMES } from '../sky/planets';
import { EXAMPLE_BANDS, EXAMPLE_NEFD_JY, EXAMPLE_NAMES, standingExamples, unstatedExamples } from './examples';
import { bandsFor, fluxAt, withFlux } from './fluxes';
import { targetNamed } from './planet-targets';
import { CALIBRATORS, MAX_BANDS } from './presets';

export const SETTINGS_VERSION = 1;
export const MAX_TARGETS = 1000;
export const THEMES = ['dark', 'light', 'red'] as const;

const name = z.string().trim().min(1).max(60);
const positive = z.number().positive().max(1e9);
const clockTime = z.string().refine(isClockTime, 'expected a time such as 18:30');

function isZone(timeZone: string): boolean {
  // The list loads sooner than a date format does, but it lacks the zones' other names.
  if (Intl.supportedValuesOf('timeZone').includes(timeZone)) return true;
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

const coefficientsSchema = z.strictObject({
  from: z.enum(['tau225', 'pwvMm']).default('tau225'),
  tauSlope: z.number().min(0).max(1000),
  tauOffset: z.number().min(-100).max(100).default(0),
  tauRoot: z.number().min(0).max(1000).default(0),
  scaleJy: positive.nullable().default(null),
  power: z.number().min(0).max(4).default(1),
  offsetJy: z.number().min(-1e9).max(1e9).default(0),
});

const nefdModelSchema = z.union(
  [z.enum(NEFD_MODEL_NAMES), coefficientsSchema],
  `expected null, ${NEFD_MODEL_NAMES.join(', ')}, or coefficients: tauSlope, and optionally from, tauOffset, tauRoot, scaleJy, power and offsetJy`,
);

/** Without a measured beam, the beam comes from the edge taper. A null flux is not known. */
const bandSchema = z
  .strictObject({
    name: name.optional(),
    wavelengthMm: z.number().min(0.1).max(30),
    beamArcsec: z.number().min(0.1).max(3600).nullable().default(null),
    taperDb: z.number().min(0).max(40).default(10),
    nefdJy: positive.default(EXAMPLE_NEFD_JY),
    nefdModel: nefdModelSchema.nullable().default(null),
    fluxJy: positive.nullable().default(null),
  })
  .refine(
    ({ nefdModel: own, nefdJy }) => !own || typeof own === 'string' || (own.scaleJy ?? nefdJy) + own.offsetJy > 0,
    { path: ['nefdModel', 'offsetJy'], error: 'would make the NEFD zero or less under a clear sky' },
  )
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
    planet: z.enum(PLANET_NAMES).nullable().default(null),
    size: z
      .strictObject({ shape: z.enum(SHAPES).default('disc'), arcsec: z.number().min(0.001).max(3600) })
      .nullable()
      .default(null),
    quiet: z.boolean().optional(),
  })
  .refine((target) => (target.raDeg === null) === (target.decDeg === null), 'give both raDeg and decDeg, or neither')
  .refine(
    ({ planet, raDeg, size }) => planet === null || (raDeg === null && size === null),
    'a planet’s position and size are computed, so give neither',
  )
  .transform((target) => ({ ...target, quiet: target.quiet ?? target.planet !== null }));

/** It lapses once another target is chosen, or the saved flux that it was typed over is changed. */
const typedFluxSchema = z.strictObject({
  target: name,
  wavelengthMm: positive,
  savedJy: positive.nullable(),
  fluxJy: positive.nullable(),
});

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
    opacity: z
      .strictObject({
        tauPerMm: z.number().positive().max(1).default(USUAL_OPACITY.tauPerMm),
        dryTau: z.number().min(0).max(1).default(USUAL_OPACITY.dryTau),
        closedBelowPct: z.number().min(0).lt(100).default(USUAL_OPACITY.closedBelowPct),
      })
      .prefault({}),
    bands: z
      .array(bandSchema)
      .min(1)
      .max(MAX_BANDS)
      .refine(distinctNames, 'two bands have the same name')
      .prefault([...EXAMPLE_BANDS]),
    targets: z
      .array(targetSchema)
      .max(MAX_TARGETS)
      .refine(distinctNames, 'two targets have the same name')
      .prefault(CALIBRATORS),
    target: name.nullable().default(null),
    /** The operator's `target` is in force, whatever the telescope says. */
    overridesTelescope: z.boolean().optional(),
    typedFluxes: z.array(typedFluxSchema).max(20).default([]),
    examples: z.partialRecord(z.enum(EXAMPLE_NAMES), z.boolean()).default({}),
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
  .refine(({ target, targets }) => target === null || !!targetNamed(targets, target), {
    path: ['target'],
    error: 'is not among the saved targets',
  });

export type Settings = z.output<typeof settingsSchema>;
export type Band = Settings['bands'][number];
export type Target = Settings['targets'][number];
export type Theme = Settings['display']['theme'];

/** Fills in the defaults and the current target's fluxes, or throws an error that names the key at fault. */
export function parseSettings(input: unknown): Settings {
  const version = (input as { version?: unknown } | null)?.version;
  if (typeof version === 'number' && version > SETTINGS_VERSION) {
    throw new Error(`version: ${version} is from a newer Seeing Console; this one reads version ${SETTINGS_VERSION}`);
  }
  const result = settingsSchema.safeParse(input);
  if (!result.success) throw new Error(describeIssues(result.error));
  const { examples = unstatedExamples(input) } = input as Partial<Settings>;
  result.data.examples = standingExamples({ ...result.data, examples });
  const { bands, targets, target } = result.data;
  const saved = targetNamed(targets, target);
  if (!saved) return { ...result.data, typedFluxes: [] };
  const typedFluxes = result.data.typedFluxes.filter(
    (typed) =>
      typed.target === target && typed.savedJy === fluxAt(saved, typed.wavelengthMm) && typed.fluxJy !== typed.savedJy,
  );
  const inForce = typedFluxes.reduce((own, typed) => withFlux(own, typed.wavelengthMm, typed.fluxJy), saved);
  return { ...result.data, typedFluxes, bands: bandsFor(bands, inForce) };
}
