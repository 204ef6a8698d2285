import { LIMITS } from '../alarms/settings';
import { EXAMPLE_NAMES } from '../settings/examples';
import { parseSettings, type Settings } from '../settings/settings';
import { all, allowed, type AllowList } from './allow-list';

export const TARGET = {
  ...all('name', 'raDeg', 'decDeg', 'planet', 'quiet'),
  size: all('shape', 'arcsec'),
  fluxes: all('wavelengthMm', 'fluxJy'),
};

const SETTINGS: AllowList<Settings> = {
  ...all('version', 'target', 'overridesTelescope'),
  site: all('name', 'latitudeDeg', 'longitudeDeg', 'heightM', 'zone'),
  monitor: {
    ...all('arcsecPerDegree', 'elevationDeg', 'noiseFloorUm'),
    geometry: all('frequencyGhz', 'baselineM', 'exponent', 'windowFactor'),
  },
  telescope: all('dishM', 'samplesPerS', 'goalSnr', 'airmassScaling'),
  opacity: all('tauPerMm', 'dryTau', 'closedBelowPct'),
  // A model is a name or a set of numbers, and all of it is shared.
  bands: { ...all('name', 'wavelengthMm', 'beamArcsec', 'taperDb', 'nefdJy', 'fluxJy'), nefdModel: (model) => model },
  targets: TARGET,
  typedFluxes: all('target', 'wavelengthMm', 'savedJy', 'fluxJy'),
  examples: all(...EXAMPLE_NAMES),
  alarms: {
    ...all('onDelayS', 'offDelayS', 'deadbandPct', 'grossFactor', 'repeatCount', 'repeatWindowS', 'reminderS'),
    ...all(...LIMITS.map(([key]) => key), 'volumePct'),
    advice: false,
  },
  night: { hours: all('from', 'to'), reportFolder: false },
  display: all('theme'),
  instruments: false,
  snapshots: false,
  desktop: false,
  web: false,
  sharing: false,
};

const made = new WeakMap<Settings, Settings>();

/** The settings as a read-only screen gets them. Whatever is private has its default. */
export function sharedSettings(settings: Settings): Settings {
  const shared = made.get(settings) ?? parseSettings(allowed(settings, SETTINGS));
  made.set(settings, shared);
  return shared;
}
