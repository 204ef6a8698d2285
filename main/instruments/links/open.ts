import { filePath, isSharedPort, redisAddress, takesPortSettings, tcpAddress } from '../../../app/instruments/address';
import { openFile } from './file';
import type { OpenLink } from './link';
import { openTcp } from './tcp';
import { withTelnet } from './telnet';
import { realpath } from 'node:fs/promises';

export const openLink: OpenLink = async (port, settings, signal) => {
  const [redis, path] = [redisAddress(port), filePath(port)];
  if (redis) return (await import('./redis')).openRedis(redis, signal);
  if (path) return openFile(path);
  const address = tcpAddress(port);
  if (address) return withTelnet(await openTcp(address, signal), takesPortSettings(port) ? settings : undefined);
  // The native module is loaded only by a station that has a serial port.
  return (await import('./serial')).openSerial(port, settings);
};

/** Whether two names, such as a device and its stable symlink, are one port that only one instrument can hold. */
export async function isSamePort(...ports: [string, string]): Promise<boolean> {
  if (ports.some(isSharedPort)) return false;
  const [first, second] = await Promise.all(ports.map((port) => realpath(port).catch(() => port.toLowerCase())));
  return first === second;
}
