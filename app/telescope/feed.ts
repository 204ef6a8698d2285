import { Channel } from '../channels/channel';
import type { LinkState } from '../channels/link-state';
import type { Moment } from '../common/clock';
import type { Decoded } from '../instruments/frame';
import type { Health } from '../instruments/status';
import { isSameSource } from '../targets/names';
import { ANGLE_FIELDS, type AngleField } from './report';
import type { ReportedSource } from './source';

/** A control system writes a name and its position one after the other, in either order. */
const SAME_WRITE_MS = 1000;

/** What the telescope instrument has said, with a channel for each field. Times are monotonic. */
export class TelescopeFeed {
  /** When the present source was first named. */
  slewedAtMs = -Infinity;
  #sourceName: string | null = null;
  /** An angle from before this moment is another source's. */
  #anglesFromMs = -Infinity;
  #givesElevation = false;
  readonly #name: Channel<string>;
  readonly #angles: Record<AngleField, Channel<number | null>>;

  constructor(
    private readonly link: LinkState,
    private readonly staleAfterS: number,
  ) {
    // Between observations the name may be empty for a while, which is uncertain but no fault yet.
    const channel = <Value>(noun: string) => new Channel<Value>(link, { noun, staleAfterS, ifMissing: 'waiting' });
    this.#name = channel('target');
    this.#angles = { elevationDeg: channel('elevation'), raDeg: channel('position'), decDeg: channel('position') };
  }

  heard(message: Decoded, now: Moment): void {
    const { pointing = {}, ageS } = message;
    const remark = this.link.heard(message, now.monotonicMs);
    if (pointing.target === null) this.#name.miss(remark);
    else if (pointing.target !== undefined && this.#name.add(pointing.target, now, ageS))
      this.#named(pointing.target, now.monotonicMs - 1000 * (ageS ?? 0), ageS === undefined ? 0 : SAME_WRITE_MS);
    for (const field of ANGLE_FIELDS)
      if (field in pointing) this.#angles[field].add(pointing[field] ?? null, now, ageS);
    this.#givesElevation ||= 'elevationDeg' in pointing;
  }

  /** Null until a name has come that was not stale already. */
  source(nowMs: number): ReportedSource | null {
    if (this.#sourceName === null) return null;
    const angle = (field: AngleField) => {
      const { latest } = this.#angles[field];
      return latest && latest.atMs >= this.#anglesFromMs ? latest.value : null;
    };
    const [raDeg, decDeg] = [angle('raDeg'), angle('decDeg')];
    const elevationDeg = this.#angles.elevationDeg.health(nowMs).status === 'live' ? angle('elevationDeg') : null;
    return {
      name: this.#sourceName,
      ...(raDeg === null || decDeg === null ? { raDeg: null, decDeg: null } : { raDeg, decDeg }),
      elevationDeg,
      isElevationLost: this.#givesElevation && elevationDeg === null,
    };
  }

  health(nowMs: number): Health {
    return this.#name.health(nowMs);
  }

  #named(name: string, atMs: number, slackMs: number): void {
    const before = this.#sourceName;
    this.#sourceName = name;
    if (before !== null && isSameSource(name, before)) return;
    this.slewedAtMs = atMs;
    this.#anglesFromMs = atMs - (before === null ? this.staleAfterS * 1000 : slackMs);
  }
}
