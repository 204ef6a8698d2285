import type { Decoded } from '../instruments/frame';
import type { Trouble } from '../instruments/status';

const NOTICE_MS = 10 * 60_000;
const HEARING_MS = 5000;

/** What a driver said of one message. */
export interface Remark extends Pick<Decoded, 'reason' | 'advice'> {
  atMs: number;
}

/** What has happened on one instrument's link, which all of its channels share. Times are monotonic. */
export class LinkState {
  down: Trouble | null = null;
  /** Values from before this moment came over a link that has since been lost. */
  upSinceMs: number;
  bytesAtMs = -Infinity;
  understood: Remark | null = null;
  refused: Remark | null = null;
  #notice: { atMs: number; trouble: Trouble } | null = null;

  constructor(readonly startedMs: number) {
    this.upSinceMs = startedMs;
  }

  /** Null when it is up. */
  set(trouble: Trouble | null, nowMs: number): void {
    if (this.down) this.upSinceMs = nowMs;
    this.down = trouble;
  }

  heard({ verdict, reason, advice, notice }: Decoded, atMs: number): Remark {
    if (notice) this.#notice = { atMs, trouble: notice };
    return (this[verdict === 'rejected' ? 'refused' : 'understood'] = { atMs, reason, advice });
  }

  isHearing(nowMs: number): boolean {
    return nowMs - this.bytesAtMs < HEARING_MS;
  }

  /** Something to put right that does not stop the readings. */
  notice(nowMs: number): Trouble | null {
    return this.#notice && nowMs - this.#notice.atMs < NOTICE_MS ? this.#notice.trouble : null;
  }
}
