import type { Role } from '../quantities/roles';
import { QUANTITIES, type Quantity } from '../quantities/table';

export const USUAL_QUANTITY: Record<Role, Quantity> = {
  phase: 'phaseRmsDeg',
  humidity: 'humidityPct',
  opacity: 'tau225',
};

/** What each raw quantity is reduced to. */
export const RMS_OF: Partial<Record<Quantity, Quantity>> = { phaseDeg: 'phaseRmsDeg', pathUm: 'pathRmsUm' };

/** Whether an instrument that gives `quantity` does the job of `role`. */
export const serves = (quantity: Quantity, role: Role): boolean =>
  role === 'humidity' ? quantity === USUAL_QUANTITY[role] : QUANTITIES[quantity].role === role;
