import type { DriverName } from '../../../app/instruments/catalogue';
import { quantitiesIn, without, type Frame } from '../../../app/instruments/frame';
import { numberIn } from '../../../app/instruments/text-line';
import type { Quantity } from '../../../app/quantities/table';
import { adam4017 } from './adam-4017';
import { davis } from './davis';
import type { DriverFactory } from './driver';
import { modbus } from './modbus';
import { nmea } from './nmea';
import { rotronic } from './rotronic';
import { smax } from './smax';
import { telescopeText } from './telescope';
import { text } from './text';
import { vaisalaAscii } from './vaisala-ascii';
import { vaisalaWxt } from './vaisala-wxt';

const FACTORIES: Record<DriverName, DriverFactory> = {
  text,
  'adam-4017': adam4017,
  'vaisala-ascii': vaisalaAscii,
  'vaisala-wxt': vaisalaWxt,
  nmea,
  modbus,
  davis,
  rotronic,
  smax,
};

export const createDriver: DriverFactory = (options) => {
  const { driver: name, missing = [] } = options.protocol;
  const driver = (options.role === 'telescope' && name === 'text' ? telescopeText : FACTORIES[name])(options);
  if (missing.length === 0) return driver;
  // A word is never a number, so only the numbers need looking for.
  const markers = missing.map((marker) => (typeof marker === 'string' ? numberIn(marker) : marker));
  const isMarker = (value?: number) => markers.some((marker) => marker === value);
  const unmarked = (frame: Frame) => {
    // A Modbus marker may be given as the register holds it, or as it reads once scaled.
    const isMarked = (quantity: Quantity) =>
      isMarker(frame.printed?.[quantity] ?? frame.values[quantity]) ||
      (name === 'modbus' && isMarker(frame.values[quantity]));
    return without(frame, quantitiesIn(frame).filter(isMarked), 'A value is marked as missing', 'voided');
  };
  return { ...driver, push: (bytes) => driver.push(bytes).map(unmarked) };
};
