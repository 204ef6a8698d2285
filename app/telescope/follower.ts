import { duration } from '../common/format';
import type { Health, InstrumentHealth } from '../instruments/status';
import type { Settings } from '../settings/settings';
import type { Setup } from '../sky/setup';
import { isSameSource } from '../targets/names';
import type { TelescopeFeed } from './feed';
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
  /** It has been the target since that restart, so a choice by hand now replaces a word that was uncertain. */
  wasInForce?: true;
}

/** What outlives a restart. */
interface SavedFollowing {
  push?: Pick<Push, 'source' | 'staleAfterS'> | null;
  /** The last source of a telescope that has been giving elevations. */
  pointed?: Pick<ReportedSource, 'name' | 'elevationDeg'> | null;
}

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
  #pointed: SavedFollowing['pointed'] = null;
  #last: { settings: Settings; key: string; setup: Setup; telescope: TelescopeState | null } | null = null;

  push(source: ReportedSource, staleAfterS: number, nowMs: number): void {
    this.#push = { source, staleAfterS, atMs: nowMs };
  }

  save(): SavedFollowing {
    const push = this.#push && { source: this.#push.source, staleAfterS: this.#push.staleAfterS };
    return { push, pointed: this.#pointed };
  }

  /** A slew may have been missed meanwhile, so a pushed target is uncertain until the next push. */
  restore({ push, pointed = null }: SavedFollowing, nowMs: number): void {
    this.#push = push ? { ...push, atMs: nowMs, isOfLastRun: true } : null;
    this.#pointed = pointed ?? (typeof push?.source.elevationDeg === 'number' ? push.source : null);
  }

  /** The setup is the same object for as long as nothing has changed. `nowMs` is monotonic. */
  at(settings: Settings, feed: TelescopeFeed | undefined, nowMs: number): Following {
    const overridden = settings.overridesTelescope === true;
    const { source, health, liveNames, fault } = this.#latest(feed, overridden, nowMs);
    const inForce = overridden ? settings.target : source?.name;
    // Choosing the telescope's source by hand does not take it to the zenith.
    const chosen = overridden && inForce && this.#pointed && isSameSource(inForce, this.#pointed.name);
    const steady = this.#steady(
      source ?? (chosen ? { name: inForce, raDeg: null, decDeg: null, elevationDeg: null } : null),
    );
    if (!steady && !health) this.#pointed = null;
    const uncertain = !overridden && health?.status !== 'live';
    const disputedBy = liveNames.find((name) => !inForce || !isSameSource(name, inForce));
    const key = JSON.stringify([steady, health && uncertain, disputedBy]);
    if (this.#last?.settings !== settings || this.#last.key !== key) {
      const telescope = health && {
        source: source && steady && targetFor(settings, steady),
        overridden,
        uncertain,
        ...(disputedBy && { disputedBy }),
      };
      this.#last = { settings, key, telescope, setup: setupFollowing(settings, telescope, steady) };
    }
    const { setup, telescope } = this.#last;
    return { setup, telescope, health: health && { configured: true, ...(fault ?? health), quantities: {} } };
  }

  /** Once the telescope has given an elevation, the lack of one is a loss, for any source and by any route. */
  #steady(source: ReportedSource | null): ReportedSource | null {
    if (!source) return (this.#source = null);
    const { name } = source;
    const before = this.#source && isSameSource(name, this.#source.name) ? this.#source : null;
    const lastDeg = this.#pointed && isSameSource(name, this.#pointed.name) ? this.#pointed.elevationDeg : null;
    const elevationDeg = steadied(source.elevationDeg, lastDeg) ?? lastDeg;
    if (this.#pointed || elevationDeg !== null || source.isElevationLost) this.#pointed = { name, elevationDeg };
    return (this.#source = {
      ...source,
      raDeg: steadied(source.raDeg, before?.raDeg ?? null),
      decDeg: steadied(source.decDeg, before?.decDeg ?? null),
      elevationDeg,
      isElevationLost: source.elevationDeg === null && !!this.#pointed,
    });
  }

  /** A push stands until it goes stale, or the instrument names another source after it. */
  #latest(feed: TelescopeFeed | undefined, overridden: boolean, nowMs: number) {
    const [source, feedHealth] = [feed?.source(nowMs) ?? null, feed?.health(nowMs) ?? null];
    const read = {
      source,
      health: feedHealth,
      liveNames: source && feedHealth?.status === 'live' ? [source.name] : [],
      // A push does not mend the instrument.
      fault: feedHealth && feedHealth.status !== 'live' && feedHealth.status !== 'waiting' ? feedHealth : null,
    };
    const push = this.#push;
    if (!push) return read;
    const health = healthOfPush(push, nowMs);
    const isSame = read.source !== null && isSameSource(read.source.name, push.source.name);
    const isOvertaken = !!feed && !isSame && feed.slewedAtMs > push.atMs;
    const isOutlived = health.status !== 'live' && read.health?.status === 'live';
    if (isOvertaken || isOutlived || (overridden && (health.status === 'stale' || push.wasInForce))) {
      this.#push = null;
      return read;
    }
    if (push.isOfLastRun && !overridden) push.wasInForce = true;
    const isRecent = !push.isOfLastRun && nowMs - push.atMs <= PUSHED_ELEVATION_S * 1000;
    const elevationDeg = (isSame ? source?.elevationDeg : null) ?? (isRecent ? push.source.elevationDeg : null);
    const isElevationLost = push.source.elevationDeg !== null || (isSame && source?.isElevationLost);
    const liveNames = [...(health.status === 'stale' ? [] : [push.source.name]), ...read.liveNames];
    return { ...read, source: { ...push.source, elevationDeg, isElevationLost }, health, liveNames };
  }
}
