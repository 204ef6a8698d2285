import { duration } from '../common/format';
import type { Health, InstrumentHealth } from '../instruments/status';
import type { Settings } from '../settings/settings';
import type { Setup } from '../sky/setup';
import { isSameSource } from '../targets/names';
import type { LatestPointing } from './latest-pointing';
import { setupFollowing, targetFor, type ReportedSource, type TelescopeState } from './source';

/** Each change of an angle is a new setup in the archive, so smaller ones wait. The sky turns this far in a minute. */
const LEAST_MOVE_DEG = 0.25;
/** A pushed elevation is that of a moment, however long the name stands. */
const PUSHED_ELEVATION_S = 600;

interface Push {
  source: ReportedSource;
  atMs: number;
  staleAfterS: number;
  /** It came before a restart, and `atMs` is the time of that restart. */
  isOfLastRun?: true;
}

export type SavedPush = Pick<Push, 'source' | 'staleAfterS'>;

export interface Following {
  setup: Setup;
  /** Both are null at a site whose telescope says nothing to the console. */
  telescope: TelescopeState | null;
  health: InstrumentHealth | null;
}

function healthOfPush({ atMs, staleAfterS, isOfLastRun }: Push, nowMs: number): Health {
  const ageS = (nowMs - atMs) / 1000;
  const advice = 'Check the control system, or choose the target by hand.';
  if (isOfLastRun) {
    const cause = 'No target has been pushed since the console started.';
    return { status: ageS <= staleAfterS ? 'waiting' : 'stale', ageS: null, cause, advice };
  }
  if (ageS <= staleAfterS) return { status: 'live', ageS, cause: null, advice: null };
  const cause = `No target has been pushed for ${duration(ageS)}.`;
  return { status: 'stale', ageS, cause, advice };
}

function steadied(degrees: number | null, before: number | null): number | null {
  if (degrees === null) return null;
  return before !== null && Math.abs(degrees - before) < LEAST_MOVE_DEG ? before : Number(degrees.toFixed(2));
}

/** Decides the target in force from the telescope instrument, any pushed target, and the operator's override. */
export class Follower {
  #push: Push | null = null;
  #source: ReportedSource | null = null;
  #last: { settings: Settings; key: string; setup: Setup; telescope: TelescopeState | null } | null = null;

  push(source: ReportedSource, staleAfterS: number, nowMs: number): void {
    this.#push = { source, staleAfterS, atMs: nowMs };
  }

  save(): SavedPush | null {
    return this.#push && { source: { ...this.#push.source, elevationDeg: null }, staleAfterS: this.#push.staleAfterS };
  }

  /** A slew may have been missed meanwhile, so the target is uncertain until the next push. */
  restore(saved: SavedPush, nowMs: number): void {
    this.#push = { ...saved, atMs: nowMs, isOfLastRun: true };
  }

  /** The setup is the same object for as long as nothing has changed. `nowMs` is monotonic. */
  at(settings: Settings, feed: LatestPointing | null, nowMs: number): Following {
    const overridden = settings.overridesTelescope === true;
    const { source, health } = this.#latest(feed, overridden, nowMs);
    const before = source && this.#source && isSameSource(source.name, this.#source.name) ? this.#source : null;
    const steady = (this.#source = source && {
      ...source,
      raDeg: steadied(source.raDeg, before?.raDeg ?? null),
      decDeg: steadied(source.decDeg, before?.decDeg ?? null),
      elevationDeg: steadied(source.elevationDeg, before?.elevationDeg ?? null),
    });
    const uncertain = !overridden && health?.status !== 'live';
    const key = JSON.stringify([steady, health && uncertain]);
    if (this.#last?.settings !== settings || this.#last.key !== key) {
      const telescope = health && { source: steady && targetFor(settings, steady), overridden, uncertain };
      this.#last = { settings, key, telescope, setup: setupFollowing(settings, telescope, steady?.elevationDeg) };
    }
    const { setup, telescope } = this.#last;
    return { setup, telescope, health: health && { configured: true, ...health, quantities: {} } };
  }

  /** A push stands until it goes stale, or the instrument names another source after it. */
  #latest(feed: LatestPointing | null, overridden: boolean, nowMs: number) {
    const read = { source: feed?.source(nowMs) ?? null, health: feed?.health(nowMs) ?? null };
    const push = this.#push;
    if (!push) return read;
    const health = healthOfPush(push, nowMs);
    const isSame = read.source !== null && isSameSource(read.source.name, push.source.name);
    const isOvertaken = feed !== null && !isSame && feed.slewedAtMs > push.atMs;
    if (isOvertaken || (health.status !== 'live' && (overridden || read.health?.status === 'live'))) {
      this.#push = null;
      return read;
    }
    const pushedDeg = nowMs - push.atMs <= PUSHED_ELEVATION_S * 1000 ? push.source.elevationDeg : null;
    const elevationDeg = (isSame ? read.source?.elevationDeg : null) ?? pushedDeg;
    return { source: { ...push.source, elevationDeg }, health };
  }
}
