import type { Values } from '../quantities/values';
import { sigmaOf } from '../refraction/conversion';
import { tauOf } from './opacity';
import type { Setup } from './setup';

export type Relations = Pick<Setup, 'conversion' | 'opacity'>;

/** As the archive keeps them: with σ beside any rms, and τ225 beside any PWV. */
export function withDerived(values: Values, { conversion, opacity }: Relations): Values {
  const [sigmaArcsec, tau225] = [sigmaOf(values, conversion), tauOf(values, opacity)];
  return { ...values, ...(sigmaArcsec !== null && { sigmaArcsec }), ...(tau225 !== null && { tau225 }) };
}
