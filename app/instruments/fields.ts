// What an instrument can be set to give: a quantity, or something of where the telescope is pointing.
import { QUANTITIES, QUANTITY_NAMES, type Quantity } from '../quantities/table';
import type { Unit } from '../quantities/unit-lists';
import { isTelescopeField, TELESCOPE_FIELDS, TELESCOPE_INFO, type TelescopeField } from '../telescope/report';

export type FieldName = Quantity | TelescopeField;
export const FIELD_NAMES: FieldName[] = [...QUANTITY_NAMES, ...TELESCOPE_FIELDS];

export const isQuantity = (name: string): name is Quantity => name in QUANTITIES;

export const fieldInfo = (name: FieldName): { label: string; units: Unit[] } =>
  isTelescopeField(name) ? TELESCOPE_INFO[name] : QUANTITIES[name];

/** The unit that is spelt so, or the field's own when none is named. */
export const fieldUnit = (name: FieldName, spelling?: string): Unit | undefined =>
  fieldInfo(name).units.find(({ spellings }) => spelling === undefined || spellings.includes(spelling.toLowerCase()));
