// SMA-X on Redis. It is written a list of keys as JSON, and answers with a line of JSON for each.
// The server is sent only HGET and TIME, and AUTH where the address has a password.
import { createClient } from '@redis/client';
import { messageOf } from '../../../app/common/errors';
import type { RedisAddress } from '../../../app/instruments/address';
import { smaxKeyOf, type SmaxAnswer } from '../../../app/instruments/smax-keys';
import { numberIn } from '../../../app/instruments/text-line';
import { LinkTrouble, type Link } from './link';

const ANSWER_MS = 4000;
const LONGEST_VALUE = 200;

export type AskRedis = (...command: string[]) => Promise<unknown>;

const TROUBLES: [RegExp, string, string][] = [
  [/NOAUTH/, 'The Redis server wants a password.', 'Write it in the address, as redis://:password@host:port.'],
  [/WRONGPASS|invalid password|ERR.*AUTH/, 'The Redis server refused the password.', 'Check the user and password.'],
  [/NOPERM|unknown command/, 'The Redis server does not allow these reads.', 'Have it allow HGET and TIME.'],
  [/LOADING/, 'The Redis server is still starting.', 'Wait for it.'],
  [/ECONNREFUSED/, 'The Redis server refused the connection.', 'Check that it is running, and its port number.'],
  [/ENOTFOUND|EAI_AGAIN/, 'The Redis server’s name is not known.', 'Check the name and the network.'],
  [/ETIMEDOUT|timeout|UNREACH/i, 'The Redis server does not answer.', 'Check the address, the server and the network.'],
  [/closed|ECONNRESET|EPIPE/i, 'The Redis server closed the connection.', 'Check that it is running.'],
];

/** A server's own words may quote what it was sent, password and all, so they are never passed on. */
function troubleFrom(error: unknown): LinkTrouble {
  const words = `${messageOf(error)} ${(error as NodeJS.ErrnoException | null)?.code ?? ''}`;
  const [, cause = 'The server does not answer as Redis does.', advice = 'Check the address and its port number.'] =
    TROUBLES.find(([pattern]) => pattern.test(words)) ?? [];
  return new LinkTrouble(cause, advice);
}

/** Null if the value was being written meanwhile, so that it may not belong to its time stamp. */
async function answerFor(key: string, ask: AskRedis): Promise<SmaxAnswer | null> {
  const { table = '', field = '', index = null } = smaxKeyOf(key) ?? {};
  const id = `${table}:${field}`;
  const hget = (hash: string, name: string) =>
    ask('HGET', hash, name).then(
      (text) => text as string | null,
      (error: unknown) => (/WRONGTYPE/.test(messageOf(error)) ? false : Promise.reject(error as Error)),
    );
  const [stamp, value, type, stampAfter, time] = await Promise.all([
    hget('<timestamps>', id),
    hget(table, field),
    hget('<types>', id),
    hget('<timestamps>', id),
    ask('TIME') as Promise<[string, string]>,
  ]);
  if (stamp !== stampAfter) return null;
  if (value === false) return { key, problem: 'is not in an SMA-X table' };
  if (value === null) return { key, problem: 'is not on the server' };
  if (type === 'struct') return { key, problem: 'is a structure, not a value' };
  const stampS = numberIn(stamp || '');
  if (Number.isNaN(stampS)) return { key, problem: 'has no time stamp, so its age is not known' };
  // SMA-X separates strings with carriage returns, and numbers with spaces.
  const items = index === null ? [value] : value.trim().split(type === 'string' ? '\r' : /\s+/);
  const text = items[index ?? 0];
  if (text === undefined) return { key, problem: `has only ${items.length} values, counted from 0` };
  const ageS = Number(time[0]) + Number(time[1]) / 1e6 - stampS;
  return { key, text: text.slice(0, LONGEST_VALUE), stampS, ageS };
}

/** Reads through `ask`, until `fail` or `close` is called. */
export function smaxLink(ask: AskRedis, disconnect: () => void): Link & { fail: (error: unknown) => void } {
  let [unread, isAsking] = ['', false];
  let failure: LinkTrouble | null = null;
  let wake = () => {};
  const fail = (error: unknown) => {
    failure ??= troubleFrom(error);
    wake();
  };
  async function answer(keys: string[]): Promise<void> {
    isAsking = true;
    const timer = setTimeout(() => fail(new Error('ETIMEDOUT')), ANSWER_MS).unref();
    try {
      const answers = await Promise.all(keys.map((key) => answerFor(key, ask)));
      unread += answers.map((each) => (each ? `${JSON.stringify(each)}\n` : '')).join('');
      wake();
    } finally {
      isAsking = false;
      clearTimeout(timer);
    }
  }
  return {
    fail,
    settleMs: 1,
    async read() {
      while (!failure && unread === '') await new Promise<void>((resolve) => (wake = resolve));
      if (failure) throw failure;
      const bytes = Buffer.from(unread);
      unread = '';
      return bytes;
    },
    write(bytes) {
      if (!isAsking) answer(JSON.parse(bytes.toString()) as string[]).catch(fail);
      return Promise.resolve();
    },
    close() {
      fail(new Error('closed'));
      disconnect();
      return Promise.resolve();
    },
  };
}

export async function openRedis({ username, password, ...socket }: RedisAddress, signal: AbortSignal): Promise<Link> {
  const client = createClient({
    RESP: 2,
    socket: { ...socket, connectTimeout: ANSWER_MS, reconnectStrategy: false },
    disableClientInfo: true,
    username,
    password,
  });
  const disconnect = () => void (client.isOpen && client.destroy());
  const link = smaxLink((...command) => client.sendCommand(command), disconnect);
  client.on('error', link.fail);
  let giveUp = () => {};
  const givenUp = new Promise((_, reject) => (giveUp = () => reject(new Error('ETIMEDOUT'))));
  const timer = setTimeout(giveUp, ANSWER_MS);
  signal.addEventListener('abort', giveUp);
  if (signal.aborted) giveUp();
  try {
    // The first command shows whether this is Redis, and whether it will let us read.
    const ready = client.connect().then(() => client.sendCommand(['TIME']));
    await Promise.race([ready, givenUp]);
    return link;
  } catch (error) {
    await link.close();
    throw troubleFrom(error);
  } finally {
    clearTimeout(timer);
    signal.removeEventListener('abort', giveUp);
  }
}
