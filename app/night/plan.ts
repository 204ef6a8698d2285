// How the nights go on through changes of the site or hours. A change never alters a night that ran to its end, nor
// the date of a moment that has passed, since reports and snapshots are already filed under those dates.
import { MINUTE_MS, type Span } from '../common/clock';
import { utDate } from '../common/format';
import { isWithin } from '../common/spans';
import type { Site } from '../sky/setup';
import { nightAt, nightBounds, type Bounds, type NightBasis, type NightSetup } from './bounds';
import { addDays } from './dates';

/** A skipped date keeps this much time, so that every date can be shown and reported on. */
const SKIPPED_MS = 1000;

interface Part extends Bounds {
  site: Site;
  /** A change ended it before its time. */
  endedEarly?: true;
}

export interface Night {
  date: string;
  /** What its report covers. */
  bounds: Span;
  /** The bounds with half of the day on either side. Every moment lies in the log span of exactly one night. */
  logSpan: Span;
  /** One, unless a change has put two nights under this date. */
  parts: Part[];
  basis: NightBasis;
  site: Site;
}

const firstOf = (parts: Part[]) => parts[0] as Part;
const lastOf = (parts: Part[]) => parts.at(-1) as Part;
const middleOf = ({ fromMs, toMs }: Span) => Math.round((fromMs + toMs) / 2);
const isSameNight = (one: Span, other: Span) => isWithin(one, middleOf(other)) || isWithin(other, middleOf(one));
const partOf = (date: string, setup: NightSetup): Part => ({ ...nightBounds(date, setup), site: setup.site });
const skipped = (fromMs: number, site: Site): Part => ({ fromMs, toMs: fromMs + SKIPPED_MS, basis: 'skipped', site });

/** What is left of the parts within a span, each starting no earlier than the end of the one before. */
function clipped(parts: Part[], { fromMs: earliestMs, toMs: latestMs }: Span): Part[] {
  const kept: Part[] = [];
  for (const part of parts) {
    const fromMs = Math.max(part.fromMs, kept.at(-1)?.toMs ?? earliestMs);
    const toMs = Math.min(part.toMs, latestMs);
    const isWhole = fromMs === part.fromMs && toMs === part.toMs;
    if (fromMs < toMs) kept.push(isWhole ? part : { ...part, fromMs, toMs, basis: 'changed' });
  }
  return kept;
}

export class NightPlan {
  /** The nights next to a change, and the starts of their logs. All others follow from `#setups`. */
  readonly #parts = new Map<string, Part[]>();
  readonly #logStartsMs = new Map<string, number>();
  /** The latest first. */
  readonly #setups: { fromDate: string; setup: NightSetup }[] = [];

  constructor(private readonly first: NightSetup) {}

  named(date: string): Night {
    const parts = this.#partsOf(date);
    const { toMs, basis, site } = lastOf(parts);
    return {
      date,
      bounds: { fromMs: firstOf(parts).fromMs, toMs },
      logSpan: { fromMs: this.#logStartMs(date), toMs: this.#logStartMs(addDays(date, 1)) },
      parts,
      basis: parts.length > 1 ? 'changed' : basis,
      site,
    };
  }

  /**
   * Call it in time order. The first night that is still open keeps its date, and also takes each night to come that
   * the new setup would give that date or an earlier one. Dates that the new setup has already passed are skipped.
   */
  change(timeMs: number, setup: NightSetup): void {
    // What was filed in the same millisecond may have come first.
    const fromMs = timeMs + 1;
    // A night that is about to end leaves no room for a skipped date before it.
    const latest = nightAt(fromMs, setup);
    const comingDate = latest.toMs > fromMs + MINUTE_MS ? latest.date : addDays(latest.date, 1);
    const coming = partOf(comingDate, setup);
    const date = this.#firstOpen(fromMs, coming);
    const parts = this.#partsOf(date).filter((part) => part.fromMs < fromMs && part.basis !== 'skipped');

    // The night that began last goes by the new setup if that has the same night, and otherwise it ends here.
    const begun = parts.pop();
    const sameDate = [comingDate, addDays(comingDate, -1)].find(
      (each) => begun && isSameNight(begun, partOf(each, setup)),
    );
    if (begun) {
      const kept = sameDate ? [partOf(sameDate, setup)] : clipped([begun], { fromMs: -Infinity, toMs: fromMs });
      const endsEarly = (part: Part) => part.toMs <= fromMs && (begun.toMs > fromMs || begun.endedEarly);
      parts.push(...kept.map((part): Part => (endsEarly(part) ? { ...part, endedEarly: true } : part)));
    }

    const before = lastOf(this.#partsOf(addDays(date, -1)));
    const isOver = !begun && before.basis !== 'skipped' && !before.endedEarly && isSameNight(before, coming);
    let next = sameDate === comingDate || isOver ? addDays(comingDate, 1) : comingDate;
    for (; next <= date; next = addDays(next, 1)) parts.push(partOf(next, setup));
    this.#layOut(date, parts, next, setup, fromMs);
  }

  /** Fits the earlier nights in ahead of a night of another plan. */
  endBefore({ date: endDate, logSpan: { fromMs: endMs }, site }: Night): void {
    const hasRoom = (date: string) => firstOf(this.#partsOf(date)).fromMs < endMs - MINUTE_MS;
    const lastDate = addDays(endDate, -1);
    let [date, toMs] = [lastDate, endMs];
    for (; !hasRoom(date); date = addDays(date, -1)) {
      toMs -= SKIPPED_MS;
      this.#parts.set(date, [skipped(toMs, site)]);
      this.#logStartsMs.set(date, toMs);
    }
    const parts = [...this.#partsOf(date)];
    for (let later = endDate; date === lastDate && hasRoom(later); later = addDays(later, 1)) {
      parts.push(...this.#partsOf(later));
    }
    const nights = parts.filter(({ basis }) => basis !== 'skipped');
    if (nights.length > 0) this.#parts.set(date, clipped(nights, { fromMs: -Infinity, toMs }));
    this.#logStartsMs.set(endDate, endMs);
  }

  /** The first night that has not ended. One that a change ended goes on if another soon brings it back. */
  #firstOpen(timeMs: number, coming: Part): string {
    let date = addDays(utDate(timeMs), -2);
    while (lastOf(this.#partsOf(date)).toMs < timeMs) date = addDays(date, 1);
    const before = lastOf(this.#partsOf(addDays(date, -1)));
    const goesOn = before.endedEarly && timeMs <= this.#logStartMs(date) && isSameNight(before, coming);
    return goesOn ? addDays(date, -1) : date;
  }

  /** Gives `parts` to `date`, skips the dates from there to `next`, and leaves the rest to `setup`. */
  #layOut(date: string, parts: Part[], next: string, setup: NightSetup, changedMs: number): void {
    const keptStartMs = this.#logStartMs(date);
    for (const planned of [this.#parts, this.#logStartsMs]) {
      for (const each of planned.keys()) if (each >= date) planned.delete(each);
    }
    this.#setups.unshift({ fromDate: date, setup });
    const following = partOf(next, setup);
    let before = lastOf(this.#partsOf(addDays(date, -1)));
    for (let each = date; each <= next; each = addDays(each, 1)) {
      const wanted = each === date ? parts : each === next ? [following] : [];
      const middayMs = middleOf({ fromMs: before.toMs, toMs: (wanted[0] ?? following).fromMs });
      const newStartMs = Math.max(changedMs, before.toMs, before.basis === 'skipped' ? -Infinity : middayMs);
      const startMs = each === date && keptStartMs < changedMs ? keptStartMs : newStartMs;
      const fitted = clipped(wanted, { fromMs: startMs, toMs: Infinity });
      before = fitted.at(-1) ?? skipped(startMs, setup.site);
      this.#parts.set(each, fitted.length > 0 ? fitted : [before]);
      this.#logStartsMs.set(each, startMs);
    }
  }

  #partsOf(date: string): Part[] {
    const setup = this.#setups.find(({ fromDate }) => fromDate <= date)?.setup ?? this.first;
    return this.#parts.get(date) ?? [partOf(date, setup)];
  }

  #logStartMs(date: string): number {
    return (
      this.#logStartsMs.get(date) ??
      middleOf({ fromMs: lastOf(this.#partsOf(addDays(date, -1))).toMs, toMs: firstOf(this.#partsOf(date)).fromMs })
    );
  }
}
