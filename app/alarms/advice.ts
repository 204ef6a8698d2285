import type { RuleName } from './settings';

/** What each rule is called, and what it tells the operator until the site writes its own advice. */
export const RULE_TEXTS: Record<RuleName, { label: string; advice: string }> = {
  refraction: {
    label: 'Refraction dominates',
    advice: 'Put off pointing and calibration in this band, or use a longer wavelength.',
  },
  signal: {
    label: 'Signal below the floor',
    advice: 'Fluxes in this band will read low. Flag the scans, or move to a longer wavelength.',
  },
  seeing: { label: 'Poor seeing', advice: 'Distrust pointing and focus. Switch to a programme that bears bad seeing.' },
  'humidity-varying': { label: 'Humidity varying', advice: 'Refraction noise is likely. Watch the seeing.' },
  'humidity-high': { label: 'High humidity', advice: 'Check for fog, and follow the site’s rules for closing.' },
  dew: { label: 'Close to dew point', advice: 'Check the dish for dew or ice, and be ready to close.' },
  instrument: { label: 'Instrument health', advice: 'Its alarms are blind until it is back.' },
  archive: { label: 'Archive', advice: 'Check the disk and the folder’s permissions. Monitoring goes on.' },
};
