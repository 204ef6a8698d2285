import { sigmaFromSignalRatio } from '../../refraction/model';

/** One look at the sky through the telescope: pointing jitter, or a calibrator's signal ratio in a known beam. */
export interface SeeingMeasurement {
  timeMs?: number;
  sigmaArcsec?: number;
  signalRatio?: number;
  beamArcsec?: number;
  /** The monitor's rms at that time, where it is known. */
  phaseRmsDeg?: number;
  /** Why it is not, where more can be said. */
  unpaired?: string;
}

export const NO_LOSS = 'a signal ratio of 1 or more shows no seeing';

/** The seeing that a measurement shows, or why it shows none. */
export function measuredSigma({ sigmaArcsec, signalRatio, beamArcsec }: SeeingMeasurement): number | string {
  if (sigmaArcsec !== undefined && sigmaArcsec > 0) return sigmaArcsec;
  if (signalRatio === undefined || signalRatio <= 0) return 'no jitter or signal ratio above 0';
  if (beamArcsec === undefined) return 'the signal ratio has no band';
  return signalRatio < 1 ? sigmaFromSignalRatio(signalRatio, beamArcsec) : NO_LOSS;
}
