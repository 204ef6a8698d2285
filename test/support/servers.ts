// Other people's servers, each started for one test and on loopback alone.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { onTestFinished, vi } from 'vitest';
import { needs, needsPrograms } from './needs';
import { freePort } from './ports';
import { scratchDir } from './scratch';

const STOCK_BANNER = String.raw`\r\nser2net port \p device \d [\B] (Debian GNU/Linux)\r\n\r\n`;

async function start(command, args, isReady) {
  needsPrograms(command);
  const child = spawn(command, args, { stdio: 'ignore' });
  const exited = once(child, 'exit');
  onTestFinished(async () => {
    child.kill('SIGKILL');
    await exited;
  });
  await Promise.race([
    vi.waitUntil(isReady, { timeout: 30_000, interval: 20 }),
    exited.then(() => Promise.reject(new Error(`${command} ended before it was ready`))),
  ]);
  return async () => void (child.kill('SIGKILL'), await exited);
}

/** Looks rather than connects, since a device server takes one client. */
const isListening = (port) =>
  readFileSync('/proc/net/tcp', 'utf8').includes(
    `0100007F:${port.toString(16).toUpperCase().padStart(4, '0')} 00000000:0000 0A`,
  );

/** Serves `device`, and gives its `host:port`. `layer` is '', 'telnet,' or 'telnet(rfc2217),'. */
export async function startSer2net(device, layer) {
  const [port, file] = [await freePort(), join(scratchDir(), 'ser2net.yaml')];
  const lines = [
    'connection: &test',
    `  accepter: ${layer}tcp,127.0.0.1,${port}`,
    `  connector: serialdev(nouucplock),${device},9600n81,local`,
    '  options:',
    `    banner: ${STOCK_BANNER}`,
  ];
  writeFileSync(file, `${lines.join('\n')}\n`);
  await start('/usr/sbin/ser2net', ['-n', '-u', '-c', file], () => isListening(port));
  return `127.0.0.1:${port}`;
}

/** Debian's own Python is the one that has Debian's pymodbus. */
function pymodbus(mode, where, isReady) {
  needs('python3-pymodbus', spawnSync('/usr/bin/python3', ['-c', 'import pymodbus']).status === 0);
  return start('/usr/bin/python3', [join(import.meta.dirname, 'modbus-server.py'), mode, where], isReady);
}

/** `mode` is `tcp` or `rtu-over-tcp`. Gives its `host:port`. */
export async function startModbusServer(mode) {
  const port = await freePort();
  await pymodbus(mode, `${port}`, () => isListening(port));
  return `127.0.0.1:${port}`;
}

/** Gives a pty with an RTU server on its far end, which answers once it has started. */
export async function startModbusProbe() {
  const ends = ['near', 'far'].map((name) => join(scratchDir(), name));
  await start(
    'socat',
    ends.map((end) => `pty,raw,echo=0,link=${end}`),
    () => ends.every((end) => existsSync(end)),
  );
  await pymodbus('rtu', ends[1], () => true);
  return ends[0];
}

/** A Redis server that forgets everything when it is killed. */
export async function startRedis(password = '') {
  const port = await freePort();
  const args = ['--bind', '127.0.0.1', '--port', `${port}`, '--save', '', '--dir', scratchDir()];
  const env = { ...process.env, ...(password && { REDISCLI_AUTH: password }) };
  const redis = {
    url: `redis://127.0.0.1:${port}`,
    kill: null,
    async start() {
      redis.kill = await start('redis-server', [...args, '--requirepass', password], () => isListening(port));
    },
    run: (input) => spawnSync('redis-cli', ['-h', '127.0.0.1', '-p', `${port}`], { input, env }),
    /** Writes values as SMA-X does, and returns the time that they are stamped with. */
    write(values, ageS = 0) {
      const timeMs = Date.now() - ageS * 1000;
      const commands = Object.entries(values).map(
        ([id, value]) => `HSET ${id.replace(/:(?=[^:]*$)/, ' ')} "${value}"\nHSET <timestamps> ${id} ${timeMs / 1000}`,
      );
      redis.run(['MULTI', ...commands, 'EXEC'].join('\n'));
      return timeMs;
    },
  };
  await redis.start();
  return redis;
}
