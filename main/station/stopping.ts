import { spawn } from 'node:child_process';
import { messageOf } from '../../app/common/errors';
import { endJobThreads } from '../jobs/runner';
import type { Station } from './station';

/** The process has ended this long after it was told to stop. */
const STOP_WITHIN_S = 10;
const CLOSE_WITHIN_MS = 8000;

/** Descriptor 3 closes when the process ends, and that calls the kill off. */
const KILL_UNLESS_ENDED = 'sleep "$1" & timer=$!; (read -r _ <&3; kill $timer) & wait $timer && kill -9 "$2"';

/** Chromium and Node wait for their threads as they exit, when no timer of ours can run. So another process waits. */
function killIfStillRunning(): void {
  if (process.platform === 'win32') return;
  spawn('/bin/sh', ['-c', KILL_UNLESS_ENDED, 'sh', `${STOP_WITHIN_S}`, `${process.pid}`], {
    stdio: ['ignore', 'ignore', 'ignore', 'pipe'],
    detached: true,
  }).on('error', (error) => console.error(`error: ${messageOf(error)}`));
}

/** Returns what closes the station and ends the process, and has the signals call it. Calling it twice is harmless. */
export function stopOnSignals(station: Station, exit: (code: number) => void): () => void {
  let isStopping = false;
  const fail = (error: unknown) => {
    console.error(`error: ${messageOf(error)}`);
    exit(1);
  };
  const stop = () => {
    if (isStopping) return;
    isStopping = true;
    killIfStillRunning();
    setTimeout(() => fail('The station did not close in time. What it had archived is kept.'), CLOSE_WITHIN_MS);
    station
      .close()
      .then(endJobThreads)
      .then(() => exit(0), fail);
  };
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, stop);
  return stop;
}
