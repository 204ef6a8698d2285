import { readdir, realpath } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { isNoSuchFile } from '../../../app/common/errors';
import type { PortChoice } from '../../../app/instruments/preview';
import type { PortInfo } from './serial';

const listBySerialport = async () => (await import('./serial')).listSerialPorts();

/** Each device with the symlink that Linux keeps for it across replugging. */
async function stableNames(folder: string): Promise<Map<string, string>> {
  const links = (await readdir(folder).catch(() => [])).map((name) => join(folder, name));
  return new Map(await Promise.all(links.map(async (link) => [await realpath(link).catch(() => link), link] as const)));
}

/** Lists without opening anything. serialport cannot list without `udevadm`; the stable names then still serve. */
export async function listPorts(
  list: () => Promise<PortInfo[]> = listBySerialport,
  stableFolder = '/dev/serial/by-id',
): Promise<PortChoice[]> {
  const stable = await stableNames(stableFolder);
  const listed = await list().catch((error: unknown) => {
    // An empty list would say that nothing is plugged in.
    if (stable.size === 0 && !isNoSuchFile(error)) throw error;
    return [];
  });
  const devices = new Set([...stable.keys(), ...listed.map(({ path }) => path)]);
  return [...devices].map((device) => {
    const { friendlyName, manufacturer } = listed.find(({ path }) => path === device) ?? {};
    const link = stable.get(device);
    const description = [friendlyName ?? manufacturer, link && `now ${basename(device)}`].filter(Boolean).join(', ');
    return { port: link ?? device, description };
  });
}
