// Says which night a date or a moment means, for every view, file and command.
import { DAY_MS, type Span } from '../common/clock';
import { utDate } from '../common/format';
import { overlap } from '../common/spans';
import type { NightSetup } from './bounds';
import { addDays } from './dates';
import { NightPlan, type Night } from './plan';

export type { Night };

/** A change of the site or hours has no effect on the nights that lie further from it than this. */
export const CHANGE_REACH_MS = 5 * DAY_MS;

export interface TimedSetup extends NightSetup {
  fromMs: number;
}

/** Each list is in time order, and its first entry also stands for all earlier time. */
export interface NightSetups {
  /** The console's own. There is at least one. */
  own: TimedSetup[];
  /** Those of imports, which count only for the nights before the console's first. */
  imported: TimedSetup[];
  /** The console's first start, if it has ever run. */
  startedMs: number | null;
  /** What a new console was set to before this, such as the example site, was never used and names no night. */
  settledMs: number | null;
}

function planOf(setups: TimedSetup[], settledMs: number | null = null): NightPlan {
  const unused = setups.filter(({ fromMs }, index) => index > 0 && fromMs < (settledMs ?? -Infinity)).length;
  const [first, ...changes] = setups.slice(unused);
  if (!first) throw new Error('A calendar needs a site');
  const plan = new NightPlan(first);
  for (const change of changes) plan.change(change.fromMs, change);
  return plan;
}

function nightHolding(timeMs: number, nights: Pick<NightPlan, 'named'>): Night {
  let night = nights.named(utDate(timeMs));
  while (timeMs < night.logSpan.fromMs) night = nights.named(addDays(night.date, -1));
  while (timeMs >= night.logSpan.toMs) night = nights.named(addDays(night.date, 1));
  return night;
}

export class NightCalendar {
  readonly #own: NightPlan;
  readonly #imported: { plan: NightPlan; beforeDate: string | null } | null = null;

  constructor({ own, imported, startedMs, settledMs }: NightSetups) {
    this.#own = planOf(own, settledMs);
    if (imported.length === 0) return;
    const first = startedMs === null ? null : nightHolding(startedMs, this.#own);
    this.#imported = { plan: planOf(imported), beforeDate: first?.date ?? null };
    if (first) this.#imported.plan.endBefore(first);
  }

  /** For a site and hours that never change. */
  static of({ site, nightHours }: NightSetup): NightCalendar {
    return new NightCalendar({
      own: [{ fromMs: 0, site, nightHours }],
      imported: [],
      startedMs: null,
      settledMs: null,
    });
  }

  named(date: string): Night {
    const imported = this.#imported;
    const isImported = imported && (imported.beforeDate === null || date < imported.beforeDate);
    return (isImported ? imported.plan : this.#own).named(date);
  }

  /** The night that a moment is listed under: by day, the nearer one. */
  holding(timeMs: number): Night {
    return nightHolding(timeMs, this);
  }

  /** The night in progress or, by day, the one that last ended. */
  lastBegun(timeMs: number): Night {
    let night = this.holding(timeMs);
    while (night.bounds.fromMs > timeMs || night.basis === 'skipped') night = this.named(addDays(night.date, -1));
    return night;
  }

  /** The nights that overlap `span`, whole and in order. */
  within(span: Span): Night[] {
    const nights: Night[] = [];
    let night = this.holding(span.fromMs);
    for (; night.bounds.fromMs < span.toMs; night = this.named(addDays(night.date, 1))) {
      if (night.basis !== 'skipped' && overlap(night.bounds, span)) nights.push(night);
    }
    return nights;
  }
}
