import type { DriverName } from '../../../app/instruments/catalogue';
import { adam4017 } from './adam-4017';
import { davis } from './davis';
import type { DriverFactory } from './driver';
import { modbus } from './modbus';
import { nmea } from './nmea';
import { rotronic } from './rotronic';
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
};

export const createDriver: DriverFactory = (options) => FACTORIES[options.protocol.driver](options);
