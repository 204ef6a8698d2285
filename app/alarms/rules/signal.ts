import * as z from 'zod';
import { arcsec, percent } from '../../common/format';
import { sigmaForSignal } from '../../refraction/source-size';
import { targetHasSet } from '../band-doubts';
import { defineRule, grade } from '../rule';
import { onSeeing, sizeBasis } from '../situation';

/** A faint source is never refraction-dominated, yet loses as much of its signal as a bright one. */
export const signal = defineRule({
  name: 'signal',
  label: 'Signal below the floor',
  advice: 'Fluxes in this band will read low. Flag the scans, or move to a longer wavelength.',
  cause: 'seeing',
  isShared: true,
  needs: ['sigmaArcsec'],
  limits: { signalFloorPct: { schema: z.number().gt(0).lt(100), usual: 70, label: 'Signal below', unit: '%' } },
  evaluate(situation, settings) {
    const floorPct = settings.signalFloorPct;
    if (floorPct === null) return [];
    return situation.conditions.bands.map((band) => {
      const { name, beamArcsec, signal } = band;
      const findingAt = (sigmaArcsec: number) =>
        signal === null
          ? null
          : {
              ...grade(sigmaArcsec / sigmaForSignal(floorPct / 100, band), settings),
              text: `Expected signal ${percent(signal)}, floor ${floorPct} %; seeing ${arcsec(sigmaArcsec)}.`,
              values: { signal, floorPct, sigmaArcsec },
            };
      return {
        ...{ id: `signal/${name}`, title: `${name} signal low`, band: name },
        ...onSeeing(situation, [floorPct, beamArcsec, sizeBasis(situation.setup)], findingAt),
        unjudged: band.doubts.includes('target-set') ? [targetHasSet(situation)] : [],
      };
    });
  },
});
