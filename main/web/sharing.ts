import { isIP } from 'node:net';
import { hostname } from 'node:os';
import { messageOf } from '../../app/errors';
import type { Settings } from '../../app/settings';
import type { Console } from '../launch';
import { fairQueue } from './fair-queue';
import type { WebServer } from './server';

const RETRY_MS = 60_000;

async function share(running: Console, { address, port, maxClients, hostNames }: Settings['sharing']) {
  const { startServer } = await import('./server');
  const names = ['localhost', hostname(), `${hostname()}.local`, ...hostNames].map((name) => name.toLowerCase());
  const isOwnHost = (name: string) => isIP(name) !== 0 || names.includes(name);
  return startServer(running, { address, port, maxClients, isOwnHost, token: null, schedule: fairQueue() });
}

/** Keeps the read-only server for other screens in step with the settings. */
export function followSharing(running: Console): void {
  const { station } = running;
  let server: WebServer | null = null;
  let applied: Settings['sharing'] | null = null;
  let work = Promise.resolve();

  const restart = (sharing: Settings['sharing'] | null) => {
    work = work.then(async () => {
      await server?.close();
      server = null;
      if (!sharing?.enabled) return;
      try {
        server = await share(running, sharing);
      } catch (error) {
        station.notify(`Sharing is on, but not working. ${messageOf(error)}`);
      }
    });
    return work;
  };
  const follow = () => {
    const { sharing } = station.settings();
    if (sharing !== applied && JSON.stringify(sharing) !== JSON.stringify(applied)) void restart(sharing);
    applied = sharing;
  };

  follow();
  station.onState(follow);
  // At boot, the network may come up after the station.
  station.onClose(station.clock.every(RETRY_MS, () => void (server ?? restart(applied))));
  station.onClose(() => restart(null));
}
