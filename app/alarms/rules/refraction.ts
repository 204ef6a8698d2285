import { arcsec, flux } from '../../format';
import { grade, type Rule } from '../rule';

/** The flux is above the limit of equation 15, which is to say that σ is above the band's critical σ. */
export const refraction: Rule = ({ conditions: { bands, sigmaArcsec } }, settings) =>
  bands.flatMap(({ name, fluxJy, fluxLimitJy, nefdJy, criticalSigmaArcsec }) => {
    if (criticalSigmaArcsec === null) return [];
    const finding =
      sigmaArcsec === null
        ? null
        : {
            ...grade(sigmaArcsec / criticalSigmaArcsec, settings),
            text: `Source ${flux(fluxJy)}, limit ${flux(fluxLimitJy)}; seeing ${arcsec(sigmaArcsec)}, critical ${arcsec(criticalSigmaArcsec)}.`,
            values: { sigmaArcsec, criticalSigmaArcsec, fluxJy, fluxLimitJy, nefdJy },
          };
    return { id: `refraction/${name}`, rule: 'refraction', title: `${name} refraction-dominated`, band: name, finding };
  });
