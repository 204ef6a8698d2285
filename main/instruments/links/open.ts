import { realpath } from 'node:fs/promises';
import { tcpAddress } from '../../../app/instruments/address';
import type { OpenLink } from './link';
import { openTcp } from './tcp';

export const openLink: OpenLink = async (port, settings, signal) => {
  const address = tcpAddress(port);
  // The native module is loaded only by a station that has a serial port.
  return address ? openTcp(address, signal) : (await import('./serial')).openSerial(port, settings);
};

/** Whether two names, such as a device and its stable symlink, are one port. */
export async function isSamePort(...ports: [string, string]): Promise<boolean> {
  const [first, second] = await Promise.all(ports.map((port) => realpath(port).catch(() => port.toLowerCase())));
  return first === second;
}
