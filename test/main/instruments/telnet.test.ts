import { expect, test } from 'vitest';
import { withTelnet } from '../../../main/instruments/links/telnet';

const [WILL, IAC, SUPPRESS_GO_AHEAD] = [251, 255, 3];

test.each([
  ['doubled for a server that speaks telnet', [IAC, WILL, SUPPRESS_GO_AHEAD, 65], [1, 255, 255, 255, 255, 2]],
  ['left alone for one that does not', [65], [1, 255, 255, 2]],
])('a data byte of 0xFF is %s', async (_, greeting, onWire) => {
  const written = [];
  const link = withTelnet({
    settleMs: 0,
    read: async () => Buffer.from(greeting),
    write: async (bytes) => void written.push([...bytes]),
    close: async () => {},
  });
  await link.read();
  await link.write(Buffer.of(1, 255, 255, 2));
  expect(written.at(-1)).toEqual(onWire);
});
