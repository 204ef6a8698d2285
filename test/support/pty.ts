import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { onTestFinished, vi } from 'vitest';
import { needsPrograms } from './needs';

/** A real pty at `path`. The test plays the device on its far end. */
export async function plugIn(path) {
  needsPrograms('socat');
  const socat = spawn('socat', ['-t', '0', `pty,raw,echo=0,link=${path}`, 'stdio'], {
    stdio: ['pipe', 'pipe', 'ignore'],
  });
  const exited = once(socat, 'exit');
  socat.stdin.on('error', () => {});
  const unplug = async () => {
    socat.kill();
    await exited;
  };
  onTestFinished(unplug);
  await vi.waitUntil(() => existsSync(path), { timeout: 10_000, interval: 5 });
  return {
    path,
    write: (bytes) => socat.stdin.write(bytes),
    onData: (listener) => socat.stdout.on('data', listener),
    unplug,
  };
}
