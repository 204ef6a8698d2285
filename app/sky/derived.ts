import { RMS_OF } from '../instruments/roles';
import type { Samples } from '../quantities/sample';
import type { Quantity } from '../quantities/table';
import type { Values } from '../quantities/values';
import { sigmaOf } from '../refraction/conversion';
import { tauOf } from './opacity';
import type { Setup } from './setup';

export type Relations = Pick<Setup, 'conversion' | 'opacity'>;

const GIVES = { phaseRmsDeg: 'sigmaArcsec', pathRmsUm: 'sigmaArcsec', pwvMm: 'tau225' } as const;
const SOURCES = Object.keys(GIVES) as (keyof typeof GIVES)[];
const NEXT: Partial<Record<Quantity, Quantity>> = { ...RMS_OF, ...GIVES };

/** Every quantity that is worked out from this one, directly or not. */
export function derivedFrom(quantity: Quantity): Quantity[] {
  const next = NEXT[quantity];
  return next ? [next, ...derivedFrom(next)] : [];
}

/** As the archive keeps them: with σ beside any rms, and τ225 beside any PWV. */
export function withDerived(values: Values, { conversion, opacity }: Relations): Values {
  const [sigmaArcsec, tau225] = [sigmaOf(values, conversion), tauOf(values, opacity)];
  return { ...values, ...(sigmaArcsec !== null && { sigmaArcsec }), ...(tau225 !== null && { tau225 }) };
}

/** The same for samples. A derived one is worth what its source is, and the newest source counts. */
export function withDerivedSamples(samples: Samples, relations: Relations): Samples {
  const all = { ...samples };
  for (const quantity of SOURCES) {
    const [source, derived] = [samples[quantity], GIVES[quantity]];
    if (source && source.timeMs > (all[derived]?.timeMs ?? -Infinity))
      all[derived] = { ...source, value: withDerived({ [quantity]: source.value }, relations)[derived] as number };
  }
  return all;
}
