import { isNetworkPort } from '../../app/instruments/address';
import { DRIVERS } from '../../app/instruments/catalogue';
import { MODBUS_MAPS } from '../../app/instruments/modbus-map';
import { portSettingsOf, type InstrumentSettings } from '../../app/instruments/settings';
import { significant } from '../../app/format';
import { QUANTITIES, type Quantity } from '../../app/quantities';
import { weatherBand, weatherBandLabel } from '../../app/weather';

export function valueText(quantity: Quantity, value: number): string {
  const { unit } = QUANTITIES[quantity];
  const number = significant(value, 5).replace('-', '−');
  if (quantity === 'tau225') return `${number}, weather ${weatherBandLabel(weatherBand(value))}`;
  return ['°', '″'].includes(unit) ? number + unit : `${number} ${unit}`;
}

/** The driver and its port settings, in a few words. */
export function protocolText(settings: InstrumentSettings): string {
  const { baud, framing } = portSettingsOf(settings);
  const map = typeof settings.map === 'string' && `${MODBUS_MAPS[settings.map].label} map`;
  const wire = !isNetworkPort(settings.port) && `${baud} baud, ${framing}`;
  return [DRIVERS[settings.driver].label, map, wire].filter(Boolean).join(', ');
}
