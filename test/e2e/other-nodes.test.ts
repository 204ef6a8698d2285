// The station's main job on the newest Node, and on Windows' Node under Wine.
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import {
  closeSync,
  existsSync,
  openSync,
  readdirSync,
  readFileSync,
  realpathSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { openForWriting } from '../../main/archive/database';
import { liveFile, siteArchive } from '../../main/archive/location';
import { withArchive } from '../../main/archive/reader';
import { CLI } from '../support/cli';
import { clientOf, profile } from '../support/console';
import { needs, needsPrograms } from '../support/needs';
import { CURRENT_NODE, installNode, WINDOWS_NODE } from '../support/other-nodes';
import { plugIn } from '../support/pty';
import { scratchDir } from '../support/scratch';

const PATIENTLY = { timeout: 90_000, interval: 200 };

const SYSTEMS = {
  'the current Node': (device) => ({ command: [installNode(CURRENT_NODE)], port: device, pathOf: (path) => path }),
  'Windows Node under Wine'(device) {
    needsPrograms('wine');
    const prefix = scratchDir();
    const env = { WINEPREFIX: prefix, WINEDEBUG: '-all', WINEDLLOVERRIDES: 'mscoree,mshtml,winemenubuilder.exe=' };
    const options = { env: { ...process.env, ...env }, stdio: 'ignore' };
    // This ends the programs of this prefix alone.
    onTestFinished(() => void spawnSync('wineserver', ['-k'], options));
    execFileSync('wine', ['winecfg', '-v', 'win10'], options);
    symlinkSync(realpathSync(device), join(prefix, 'dosdevices/com40'));
    return { command: ['wine', installNode(WINDOWS_NODE)], port: 'COM40', pathOf: (path) => `Z:${path}`, env };
  },
};

/** Output goes to a file, since Node under Wine cannot write to a Unix pipe. */
function startCli({ command: [program, ...before], pathOf, env }, ...args) {
  const file = join(scratchDir(), 'output');
  writeFileSync(file, '');
  const [input, output] = [openSync(file, 'r'), openSync(file, 'a')];
  const child = spawn(program, [...before, pathOf(CLI), ...args], {
    env: { ...process.env, ...env },
    stdio: [input, output, output],
  });
  [input, output].forEach(closeSync);
  const exited = new Promise((resolve) => child.on('exit', resolve));
  const kill = () => (child.kill('SIGKILL'), exited);
  onTestFinished(kill);
  return { said: () => readFileSync(file, 'utf8'), exited, kill };
}

test.each(Object.keys(SYSTEMS))(
  'on %s, the station sets a damaged archive aside, reads a port, alarms, archives, and backs up',
  { timeout: 600_000 },
  async (name) => {
    needs('an x64 processor', process.arch === 'x64');
    const device = await plugIn(join(scratchDir(), 'phase'));
    const system = SYSTEMS[name](device.path);
    const phase = { driver: 'text', port: system.port, baud: 9600, quantity: 'phaseRmsDeg', staleAfterS: 180 };
    const { dataDir, home } = profile({ instruments: { phase }, alarms: { onDelayS: 0 } });
    const run = async (...args) => {
      const { exited, said } = startCli(system, ...args, '--data', system.pathOf(dataDir));
      expect(await exited, said()).toBe(0);
    };
    damagedInTheMiddle(dataDir);

    const station = startCli(system, 'serve', '--data', system.pathOf(dataDir), '--port', '0');
    await expect.poll(station.said, PATIENTLY).toMatch(/http:\S+\s/);
    const { state, command } = clientOf(/http:\S+/.exec(station.said())[0]);
    await vi.waitUntil(async () => (device.write('\n4.0\n'), (await state()).sigmaArcsec === 2), PATIENTLY);
    const alarms = async () => (await state()).alarms.filter(({ active }) => active).map(({ id }) => id);
    await expect.poll(alarms, PATIENTLY).toContain('refraction/0.45 mm');
    await expect.poll(() => readdirSync(dataDir).join(), PATIENTLY).toContain('archive.sqlite.damaged-');
    await expect.poll(alarms, PATIENTLY).not.toContain('archive');
    expect(await command('takeSnapshot')).toHaveProperty('result.file');

    writeFileSync(
      join(home, 'log.csv'),
      'time_utc,seeing_arcsec\n2024-03-05T06:00:00Z,0.5\n2024-03-05T06:01:00Z,0.6\n',
    );
    await run('import', system.pathOf(join(home, 'log.csv')));
    await run('backup', system.pathOf(join(home, 'backups')));
    await station.kill();
    const backup = join(home, 'backups', readdirSync(join(home, 'backups'))[0]);
    expect(existsSync(join(backup, 'settings.json'))).toBe(true);
    const values = await withArchive(siteArchive(backup), (archive) =>
      [...archive.readings({ fromMs: 0, toMs: 4e12 }, ['sigmaArcsec'])].map(({ value }) => value),
    );
    expect([...new Set(values)]).toEqual([0.5, 0.6, 2]);
  },
);

/** An archive too large to be checked at the start, whose damage is met only by a write, with statements open. */
function damagedInTheMiddle(dataDir) {
  const file = liveFile(siteArchive(dataDir));
  const db = openForWriting(file, 1000);
  db.exec('CREATE TABLE padding AS SELECT zeroblob(17000000)');
  db.exec(
    'CREATE TABLE broken (x); CREATE TRIGGER on_reading AFTER INSERT ON readings BEGIN INSERT INTO broken VALUES (1); END',
  );
  const page = db.scalar("SELECT rootpage FROM sqlite_schema WHERE name = 'broken'");
  db.close();
  writeFileSync(file, readFileSync(file).fill(0xff, (page - 1) * 4096, page * 4096));
}
