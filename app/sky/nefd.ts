import { pwvFromTau, type OpacitySetup } from './opacity';

/**
 * With x the τ225 or the PWV in mm, the band's zenith opacity is τ = tauSlope · x + tauOffset + tauRoot · √x.
 * With T = exp(−airmass · τ), the NEFD is scaleJy · T^−power + offsetJy.
 */
export interface NefdCoefficients {
  from: 'tau225' | 'pwvMm';
  tauSlope: number;
  tauOffset: number;
  tauRoot: number;
  /** Null stands for the band's typed NEFD. */
  scaleJy: number | null;
  power: number;
  offsetJy: number;
}

const model = (label: string, given: Partial<NefdCoefficients> & { tauSlope: number }) => ({
  label,
  coefficients: {
    from: 'tau225',
    tauOffset: 0,
    tauRoot: 0,
    scaleJy: null,
    power: 1,
    offsetJy: 0,
    ...given,
  } satisfies NefdCoefficients,
});

const factored = (factor: number, offset: number, root = 0) => ({
  tauSlope: factor,
  tauOffset: factor * offset,
  tauRoot: factor * root,
});

/** docs/science.md gives the source of each. */
export const NEFD_MODELS = {
  'scuba2-850': model('SCUBA-2 850 µm', { ...factored(3.71, -0.04, 0.202), scaleJy: 0.09418, offsetJy: -0.02392 }),
  'scuba2-450': model('SCUBA-2 450 µm', { ...factored(23.3, -0.018, 0.05), scaleJy: 0.17173, offsetJy: -0.02941 }),
  'scuba-850': model('SCUBA 850 µm', { ...factored(4.02, -0.001), scaleJy: 0.05888437, power: 1.37 }),
  'scuba-450': model('SCUBA 450 µm', { ...factored(26.2, -0.014), scaleJy: 0.1778279, power: 1.02 }),
  'nika2-260': model('NIKA2 260 GHz', { from: 'pwvMm', tauSlope: 0.075, tauOffset: 0.001, scaleJy: 0.033 }),
  'nika2-150': model('NIKA2 150 GHz', { from: 'pwvMm', tauSlope: 0.025, tauOffset: 0.001, scaleJy: 0.008 }),
  laboca: model('LABOCA', { from: 'pwvMm', tauSlope: 0.215, tauOffset: 0.106, scaleJy: 0.075 }),
  'jcmt-1100': model('JCMT 1.1 mm, typed ÷ transmission', { tauSlope: 1.337, tauOffset: 0.005 }),
};

export type NefdModelName = keyof typeof NEFD_MODELS;
export type NefdModel = NefdModelName | NefdCoefficients;
export const NEFD_MODEL_NAMES = Object.keys(NEFD_MODELS) as [NefdModelName, ...NefdModelName[]];

export const coefficientsOf = (model: NefdModel): NefdCoefficients =>
  typeof model === 'string' ? NEFD_MODELS[model].coefficients : model;

export const modelLabel = (model: NefdModel): string =>
  typeof model === 'string' ? NEFD_MODELS[model].label : 'the site’s coefficients';

/** Keeps the NEFD of a sky that lets nothing through finite, as JSON needs. */
const DEEPEST_TAU = 50;

export function nefdUnder(
  { nefdModel, nefdJy: typedJy }: { nefdModel: NefdModel; nefdJy: number },
  tau225: number,
  airmass: number,
  opacity?: OpacitySetup,
): { nefdJy: number; transmission: number } {
  const { from, tauSlope, tauOffset, tauRoot, scaleJy, power, offsetJy } = coefficientsOf(nefdModel);
  const x = from === 'pwvMm' ? pwvFromTau(tau225, opacity) : tau225;
  const zenithTau = Math.max(0, tauSlope * x + tauOffset + tauRoot * Math.sqrt(x));
  const transmission = Math.exp(-Math.min(airmass * zenithTau, DEEPEST_TAU));
  return { nefdJy: (scaleJy ?? typedJy) * transmission ** -power + offsetJy, transmission };
}
