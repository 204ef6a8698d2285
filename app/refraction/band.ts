import * as model from './model';
import { effectiveWanderRatio, isTooLarge, sigmaForEffectiveRatio, type SourceInBeam } from './source-size';

/** One band under one sky. A figure is null when the seeing or the flux that it needs is unknown. */
export interface BandFigures {
  signal: number | null;
  signalSd: number | null;
  signalP10: number | null;
  signalP90: number | null;
  fluxLimitJy: number | null;
  dominated: boolean | null;
  criticalSigmaArcsec: number | null;
  /** Critical σ less the present σ: negative while refraction dominates. */
  marginArcsec: number | null;
  /** Equation 14 after one second. */
  refractionSnr: number | null;
  timeToSnrS: number | null;
  stillTimeToSnrS: number | null;
}

export const NO_FIGURES: BandFigures = {
  signal: null,
  signalSd: null,
  signalP10: null,
  signalP90: null,
  fluxLimitJy: null,
  dominated: null,
  criticalSigmaArcsec: null,
  marginArcsec: null,
  refractionSnr: null,
  timeToSnrS: null,
  stillTimeToSnrS: null,
};

export function bandFigures(
  band: SourceInBeam & { nefdJy: number; fluxJy: number | null },
  sigmaArcsec: number | null,
  { samplesPerS: b, goalSnr }: { samplesPerS: number; goalSnr: number },
): BandFigures {
  const { nefdJy, fluxJy } = band;
  const a = sigmaArcsec === null ? null : effectiveWanderRatio(sigmaArcsec, band);
  const ofSky = (figure: (a: number) => number) => (a === null ? null : figure(a));
  // A disc's mean signal is exact at any size. Its flicker, and all that follows from that, is not.
  if (isTooLarge(band)) return { ...NO_FIGURES, signal: ofSky(model.expectedSignal) };
  const fluxLimitJy = ofSky((a) => model.fluxLimitJy(a, nefdJy, b));
  const critical = fluxJy === null ? null : sigmaForEffectiveRatio(model.criticalWanderRatio(fluxJy, nefdJy, b), band);
  const timeAt = (a: number | null) =>
    a === null || fluxJy === null ? null : model.timeToSnrS(goalSnr, a, fluxJy, nefdJy, b);
  return {
    signal: ofSky(model.expectedSignal),
    signalSd: ofSky(model.signalSd),
    signalP10: ofSky((a) => model.signalQuantile(0.1, a)),
    signalP90: ofSky((a) => model.signalQuantile(0.9, a)),
    fluxLimitJy,
    dominated: fluxJy === null || fluxLimitJy === null ? null : fluxJy > fluxLimitJy,
    criticalSigmaArcsec: critical,
    marginArcsec: critical === null || sigmaArcsec === null ? null : critical - sigmaArcsec,
    refractionSnr: ofSky((a) => model.refractionSnr(a, 1, b)),
    timeToSnrS: timeAt(a),
    stillTimeToSnrS: timeAt(0),
  };
}
