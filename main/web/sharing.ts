import { isIP } from 'node:net';
import { hostname } from 'node:os';
import { messageOf } from '../../app/common/errors';
import type { Settings } from '../../app/settings/settings';
import { sharedState } from '../../app/sharing/state';
import type { RunningStation } from '../station/running';
import { ownNames } from './host-names';
import type { WebServer } from './server';
import { sharedSchedule } from './shared-work';

const RETRY_MS = 60_000;

async function share(running: RunningStation, { address, port, maxClients, hostNames }: Settings['sharing']) {
  const { startServer } = await import('./server');
  const names = [...ownNames(hostname()), ...hostNames].map((name) => name.toLowerCase());
  const isOwnHost = (name: string) => isIP(name) !== 0 || names.includes(name);
  return startServer(running, {
    address,
    port,
    maxClients,
    isOwnHost,
    token: null,
    schedule: sharedSchedule(),
    shown: sharedState,
  });
}

/** Keeps the read-only server for other screens in step with the settings. */
export function followSharing(running: RunningStation): void {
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
