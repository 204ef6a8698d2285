import { createHash, randomBytes, timingSafeEqual } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import type { IncomingMessage } from 'node:http';
import { join } from 'node:path';
import { isNoSuchFile, messageOf } from '../../app/common/errors';

/** Refuses a page of another site, and a name that was made to point here. Returns the reason, or null. */
export function refusal({ headers }: IncomingMessage, isOwnHost: (hostname: string) => boolean): string | null {
  const hostname = /^(?:\[([\da-f:.]+)\]|([\w.-]+))(?::\d+)?$/i.exec(headers.host ?? '');
  if (!hostname || !isOwnHost((hostname[1] ?? hostname[2] ?? '').toLowerCase())) {
    return 'This station does not answer to that host name';
  }
  const isOwnOrigin = [undefined, `http://${headers.host}`, `https://${headers.host}`].includes(headers.origin);
  return isOwnOrigin ? null : 'Requests from other sites are refused';
}

export function carriesToken({ headers }: IncomingMessage, token: string): boolean {
  const digest = (text: string) => createHash('sha256').update(text).digest();
  return timingSafeEqual(digest(headers.authorization ?? ''), digest(`Bearer ${token}`));
}

/** Kept in the data folder, so that an open page can still operate after the station restarts. */
export function stationToken(dataDir: string, log: (message: string) => void): string {
  const file = join(dataDir, 'token');
  try {
    const kept = readFileSync(file, 'utf8').trim();
    if (/^[\da-f]{32}$/.test(kept)) return kept;
  } catch (error) {
    if (!isNoSuchFile(error)) log(`Could not read ${file}: ${messageOf(error)}`);
  }
  const token = randomBytes(16).toString('hex');
  try {
    writeFileSync(file, token, { mode: 0o600 });
  } catch (error) {
    log(`Could not save ${file}, so the token lasts for this run only: ${messageOf(error)}`);
  }
  return token;
}
