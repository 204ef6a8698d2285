type Unicode = 'utf-8' | 'utf-16le' | 'utf-16be';

/** The encoding that a byte-order mark names. */
export function markedEncoding(head: Buffer): Unicode | undefined {
  const start = head.toString('hex', 0, 3);
  if (start === 'efbbbf') return 'utf-8';
  if (start.startsWith('fffe')) return 'utf-16le';
  return start.startsWith('feff') ? 'utf-16be' : undefined;
}

/** The same, or else UTF-16 where every other byte is zero, as some Windows programs save it with no mark. */
export function evidentEncoding(head: Buffer): Unicode | undefined {
  const marked = markedEncoding(head);
  if (marked) return marked;
  const zeroShare = (parity: number) => head.filter((byte, at) => byte === 0 && at % 2 === parity).length / head.length;
  const [even, odd] = [zeroShare(0), zeroShare(1)];
  if (odd > 0.3 && even < 0.05) return 'utf-16le';
  return even > 0.3 && odd < 0.05 ? 'utf-16be' : undefined;
}

/** For a file that must be Unicode. */
export function decodeUnicode(bytes: Buffer): string {
  try {
    return new TextDecoder(evidentEncoding(bytes), { fatal: true }).decode(bytes);
  } catch {
    throw new Error('its text is not Unicode; save it as UTF-8');
  }
}
