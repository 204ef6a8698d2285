import { arcsec, percent } from '../../format';
import { sigmaFromSignalRatio } from '../../refraction/model';
import { grade, type Rule } from '../rule';

/** A faint source is never refraction-dominated, yet loses as much of its signal as a bright one. */
export const signal: Rule = ({ conditions: { bands, sigmaArcsec } }, settings) => {
  const floorPct = settings.signalFloorPct;
  if (floorPct === null) return [];
  return bands.map(({ name, beamArcsec, signal }) => ({
    id: `signal/${name}`,
    rule: 'signal',
    title: `${name} signal low`,
    band: name,
    finding:
      sigmaArcsec === null
        ? null
        : {
            ...grade(sigmaArcsec / sigmaFromSignalRatio(floorPct / 100, beamArcsec), settings),
            text: `Expected signal ${percent(signal)}, floor ${floorPct} %; seeing ${arcsec(sigmaArcsec)}.`,
            values: { signal, floorPct, sigmaArcsec },
          },
  }));
};
