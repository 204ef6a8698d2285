import { pollEveryS } from '../../../app/instruments/settings';
import type { DriverFactory } from './driver';
import { modbusRtu } from './modbus-rtu';
import { modbusTcp } from './modbus-tcp';

const FIRST_TRY_S = 2;
const LATER_TRY_S = 10;

/** A socket may carry RTU frames to a serial line, or Modbus TCP. Each is tried until one is answered. */
export const modbus: DriverFactory = (options) => {
  const { protocol, live } = options;
  const known = protocol.modbusTcp ?? live?.memory.isModbusTcp;
  if (known !== undefined || !live?.isSocket) return (known ? modbusTcp : modbusRtu)(options);
  const { memory, reopen } = live;
  const tries = (memory.modbusTries = (memory.modbusTries ?? 0) + 1);
  const isTcp = tries % 2 === 0;
  const driver = (isTcp ? modbusTcp : modbusRtu)(options);
  let pollsLeft = Math.ceil((tries <= 2 ? FIRST_TRY_S : LATER_TRY_S) / pollEveryS(protocol));
  return {
    ...driver,
    push(bytes) {
      const frames = driver.push(bytes);
      if (frames.some(({ verdict, voided }) => verdict === 'reading' || voided)) memory.isModbusTcp = isTcp;
      return frames;
    },
    poll() {
      // A request of the wrong kind leaves a server out of step, so the other kind gets a new connection.
      if (memory.isModbusTcp === undefined && pollsLeft-- === 0) reopen();
      else driver.poll();
    },
  };
};
