import { arcsec } from '../../format';
import { grade, type Rule } from '../rule';

export const seeing: Rule = ({ conditions: { sigmaArcsec } }, settings) => {
  const limitArcsec = settings.seeingLimitArcsec;
  if (limitArcsec === null) return [];
  const finding =
    sigmaArcsec === null
      ? null
      : {
          ...grade(sigmaArcsec / limitArcsec, settings),
          text: `Seeing ${arcsec(sigmaArcsec)}, limit ${arcsec(limitArcsec)}.`,
          values: { sigmaArcsec, limitArcsec },
        };
  return [{ id: 'seeing', rule: 'seeing', title: 'Poor seeing', finding }];
};
