import type { Quantity } from '../quantities';
import type { Role } from './status';

/** The instrument that each quantity is expected from. */
export const ROLE_OF: Record<Quantity, Role> = {
  phaseDeg: 'phase',
  pathUm: 'phase',
  phaseRmsDeg: 'phase',
  pathRmsUm: 'phase',
  sigmaArcsec: 'phase',
  humidityPct: 'humidity',
  temperatureC: 'humidity',
  pressureHpa: 'humidity',
  tau225: 'opacity',
};

export const USUAL_QUANTITY: Record<Role, Quantity> = {
  phase: 'phaseRmsDeg',
  humidity: 'humidityPct',
  opacity: 'tau225',
};

/** What each raw quantity is reduced to. */
export const RMS_OF: Partial<Record<Quantity, Quantity>> = { phaseDeg: 'phaseRmsDeg', pathUm: 'pathRmsUm' };

/** Whether an instrument that gives `quantity` does the job of `role`. */
export const serves = (quantity: Quantity, role: Role): boolean =>
  role === 'phase' ? ROLE_OF[quantity] === role : quantity === USUAL_QUANTITY[role];
