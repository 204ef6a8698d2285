// The defaults that stand in for a site's own values. Each is an example until it is stated, changed or confirmed.
import type { Examples } from '../sky/examples';
import { isFields, type Change } from './changes';
import { SITE_PRESETS } from './presets';

export const EXAMPLE_BANDS = [
  { name: '1.1 mm', wavelengthMm: 1.1, beamArcsec: 19, nefdJy: 0.1, fluxJy: 2.7 },
  { name: '0.45 mm', wavelengthMm: 0.45, beamArcsec: 8, nefdJy: 0.7, fluxJy: 25 },
] as const;
/** For a band that is written without one. */
export const EXAMPLE_NEFD_JY = 1;

const [long, short] = EXAMPLE_BANDS;
/** A band's example is known by its value, so it stays marked when the band is renamed or retuned. */
const NEFDS_JY = { longNefd: long.nefdJy, shortNefd: short.nefdJy, unstatedNefd: EXAMPLE_NEFD_JY };
const FLUXES_JY = { longFlux: long.fluxJy, shortFlux: short.fluxJy };

export const NEFD_EXAMPLES = ['longNefd', 'shortNefd', 'unstatedNefd'] as const;
export const FLUX_EXAMPLES = ['longFlux', 'shortFlux'] as const;
export const EXAMPLE_NAMES = ['site', 'conversion', ...NEFD_EXAMPLES, ...FLUX_EXAMPLES] as const;
export type ExampleName = (typeof EXAMPLE_NAMES)[number];

type Marks = Partial<Record<ExampleName, boolean>>;

interface Inputs {
  examples: Marks;
  site: { latitudeDeg: number; longitudeDeg: number };
  monitor: { arcsecPerDegree: number | null; geometry: object | null };
  bands: { name: string; nefdJy: number; fluxJy: number | null }[];
  target: string | null;
}

/** What a settings file leaves to the defaults. The first release wrote every key, so its files leave nothing. */
export function unstatedExamples(file: unknown): Marks {
  const { site, monitor, bands } = isFields(file) ? file : ({} as Record<string, unknown>);
  const states = (section: unknown, key: string) => isFields(section) && section[key] !== undefined;
  const hasBands = Array.isArray(bands);
  return {
    site: !states(site, 'latitudeDeg') || !states(site, 'longitudeDeg'),
    conversion: !states(monitor, 'arcsecPerDegree') && !states(monitor, 'geometry'),
    ...{ longNefd: !hasBands, shortNefd: !hasBands, longFlux: !hasBands, shortFlux: !hasBands },
    unstatedNefd: hasBands && bands.some((band) => !states(band, 'nefdJy') && !(isFields(band) && band.nefdModel)),
  };
}

/** The marks whose example is still the value in force. */
export function standingExamples({ examples, site, monitor, bands, target }: Inputs): Marks {
  const usual = SITE_PRESETS[0]?.site;
  const standing: ExampleName[] = [
    ...NEFD_EXAMPLES.filter((name) => bands.some(({ nefdJy }) => nefdJy === NEFDS_JY[name])),
    ...FLUX_EXAMPLES.filter((name) => target === null && bands.some(({ fluxJy }) => fluxJy === FLUXES_JY[name])),
  ];
  if (site.latitudeDeg === usual?.latitudeDeg || site.longitudeDeg === usual?.longitudeDeg) standing.push('site');
  if (monitor.arcsecPerDegree === null && monitor.geometry === null) standing.push('conversion');
  const marked = EXAMPLE_NAMES.filter((name) => examples[name] && standing.includes(name));
  return Object.fromEntries(marked.map((name) => [name, true]));
}

/** Undefined once everything is confirmed. */
export function examplesOf(settings: Inputs): Examples | undefined {
  const marks = standingExamples(settings);
  if (Object.keys(marks).length === 0) return undefined;
  const bandsWith = (key: 'nefdJy' | 'fluxJy', values: Partial<Record<ExampleName, number>>) =>
    settings.bands
      .filter((band) => EXAMPLE_NAMES.some((name) => marks[name] && values[name] === band[key]))
      .map(({ name }) => name);
  return {
    site: marks.site === true,
    conversion: marks.conversion === true,
    nefdOfBands: bandsWith('nefdJy', NEFDS_JY),
    fluxOfBands: bandsWith('fluxJy', FLUXES_JY),
  };
}

/** A mark goes when its value changes, which is no second edit to tell of. */
export const withoutMarks = (changes: Change[]): Change[] =>
  changes.filter(({ path }) => !path.startsWith('examples.'));
