import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { nameHere, withoutServices } from '../../build/debian.js';
import { scratchDir } from '../support/scratch';

test.each([null, 'the site’s own'])(
  'an install starts and enables no service, and leaves the policy as it was: %s',
  (own) => {
    const root = scratchDir();
    const [sbin, wants, rc] = ['usr/sbin', 'etc/systemd/system/multi-user.target.wants', 'etc/rc2.d'].map((folder) =>
      join(root, folder),
    );
    for (const folder of [sbin, wants, rc]) mkdirSync(folder, { recursive: true });
    const policy = join(sbin, 'policy-rc.d');
    const enable = (name) =>
      [join(wants, `${name}.service`), join(rc, `S01${name}`)].forEach((link) => writeFileSync(link, ''));
    if (own) writeFileSync(policy, own);
    enable('ssh');
    const install = () => {
      expect(readFileSync(policy, 'utf8')).toMatch(/exit 101/);
      enable('ser2net');
      throw new Error('apt-get failed');
    };
    expect(() => withoutServices(install, root)).toThrow('apt-get failed');
    expect([readdirSync(wants), readdirSync(rc)]).toEqual([['ssh.service'], ['K01ser2net', 'S01ssh']]);
    expect(existsSync(policy) ? readFileSync(policy, 'utf8') : null).toBe(own);
  },
);

test('a library is asked for by its t64 name where the system has one', () => {
  const onUbuntu = (name) => name === 'libasound2t64';
  expect(['libasound2', 'libnss3'].map((name) => nameHere(name, onUbuntu))).toEqual(['libasound2t64', 'libnss3']);
});
