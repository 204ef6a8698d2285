import { significant } from '../../app/common/format';
import { takesPortSettings } from '../../app/instruments/address';
import { DRIVERS } from '../../app/instruments/catalogue';
import type { Frame } from '../../app/instruments/frame';
import { MODBUS_MAPS } from '../../app/instruments/modbus-map';
import { portSettingsOf, type InstrumentSettings } from '../../app/instruments/settings';
import { QUANTITIES, type Quantity } from '../../app/quantities/table';
import { entriesOf } from '../../app/quantities/values';
import { weatherBand, weatherBandLabel } from '../../app/sky/weather';
import { TELESCOPE_FIELDS, TELESCOPE_INFO } from '../../app/telescope/report';

export function valueText(quantity: Quantity, value: number): string {
  const { unit } = QUANTITIES[quantity];
  const number = significant(value, 5).replace('-', '−');
  if (quantity === 'tau225') return `${number}, weather ${weatherBandLabel(weatherBand(value))}`;
  return ['°', '″'].includes(unit) ? number + unit : `${number} ${unit}`;
}

export const signalText = (signalV: number): string => `signal ${significant(signalV, 3)} V`;

/** What was read from one message, and what was left out. */
export function valuesText({ values, reason, pointing }: Pick<Frame, 'values' | 'reason' | 'pointing'>): string {
  const read = entriesOf(values).map(
    ([quantity, value]) => `${QUANTITIES[quantity].label} ${valueText(quantity, value)}`,
  );
  const pointed = TELESCOPE_FIELDS.flatMap((field) => {
    const value = pointing?.[field] ?? null;
    const text = typeof value === 'number' ? `${significant(value, 5)}°` : value;
    return text === null ? [] : `${TELESCOPE_INFO[field].label} ${text}`;
  });
  return [...read, ...pointed, ...(reason ? [reason] : [])].join(' · ');
}

/** The driver and its port settings, in a few words. */
export function protocolText(settings: InstrumentSettings): string {
  const { baud, framing } = portSettingsOf(settings);
  const map = typeof settings.map === 'string' && `${MODBUS_MAPS[settings.map].label} map`;
  const wire = takesPortSettings(settings.port) && `${baud} baud, ${framing}`;
  return [DRIVERS[settings.driver].label, settings.modbusTcp && 'Modbus TCP', map, wire].filter(Boolean).join(', ');
}
