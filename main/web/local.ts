import type { RunningStation } from '../station/running';
import { stationToken } from './guard';
import { startServer } from './server';

export const DEFAULT_PORT = 8450;

/** Serves this machine's own browsers. Returns the address that can operate the station. */
export async function serveLocally(running: RunningStation, port: number): Promise<string> {
  const token = stationToken(running.station.dataDir, (message) => running.station.log(message));
  const isOwnHost = (hostname: string) => hostname === '127.0.0.1' || hostname === 'localhost';
  const server = await startServer(running, { address: '127.0.0.1', port, token, maxClients: 50, isOwnHost });
  running.station.onClose(() => server.close());
  return `http://127.0.0.1:${server.port}/?token=${token}`;
}
