import { rankOf, type AlarmTransition, type AlarmValues, type Severity } from './alarm';
import { HoldTimer } from './hold-timer';
import { LimitTracker } from './limit-change';
import { stricterFinding, whyNoBetter, withPresentNefd, type NefdsSeen } from './nefd-change';
import { basisOf, bearingOf, LONGEST_AWAY_MS, MOVED_ON, type LimitsSeen } from './slews';
import type { Timing } from './timing';
import { isOver, type Evidence, type Finding, type Verdict } from './verdict';

/** Closer onsets are one excursion, jittering about the limit. */
const DISTINCT_ONSET_MS = 30_000;
/** A new sensor may send its quantities one at a time. */
const NEW_SOURCE_WAIT_S = 60;

export interface Moment {
  wallMs: number;
  monotonicMs: number;
}

/** What outlives a restart. */
export interface AlarmRecord extends LimitsSeen {
  id: string;
  rule: string;
  cause: string;
  band?: string;
  source?: string;
  title: string;
  text: string;
  advice: string | null;
  values: AlarmValues;
  severity: Severity;
  active: boolean;
  acknowledged: boolean;
  raisedAtMs: number;
  clearedAtMs: number | null;
  endedBecause?: string;
  quiet?: boolean;
  nefdsSeen?: NefdsSeen;
}

/** The life of one alarm. Every rule shares it. All of its timers are monotonic. */
export class Lifecycle {
  record: AlarmRecord | null = null;
  shelvedUntilMs: number | null = null;
  latest: Finding | null = null;
  /** Its limit moved in the latest step. */
  limitMoved = false;
  /** Since when the telescope has been only on sources that this active alarm is not true of. */
  awaySinceMs: number | null = null;
  #announcedMs: number | null = null;
  #keptMs = 0;
  #onsetsMs: number[] = [];
  readonly #over = new HoldTimer();
  readonly #clear = new HoldTimer();
  readonly #milder = new HoldTimer();
  readonly #lacking = new HoldTimer();
  readonly #limit = new LimitTracker();
  #lastStep: { atMs: number; evidence: Evidence | null } = { atMs: 0, evidence: null };

  constructor(private readonly emit: (transition: AlarmTransition, record: AlarmRecord) => void) {}

  get listed(): boolean {
    return !!this.record && (this.record.active || !this.record.acknowledged || this.shelvedUntilMs !== null);
  }

  /** Only a value that is not fresh says that it is inside its limit, and that is no good news. */
  get isInDoubt(): boolean {
    return !this.over && this.#lastStep.evidence?.quality === 'held';
  }

  get over(): boolean {
    return isOver(this.latest);
  }

  step(verdict: Verdict, settings: Timing, now: Moment): void {
    const ms = now.monotonicMs;
    const limit = this.#limit.step(verdict, settings.grossFactor);
    if (this.#isOnOtherSource(verdict, now)) return;
    if (this.record?.active && !!this.record.quiet !== !!verdict.quiet && isOver(verdict.finding))
      this.end(
        verdict.quiet ? 'The target’s refraction alarm is quiet.' : 'The alarm is no longer a quiet one.',
        now.wallMs,
      );
    const record = this.record?.active ? this.record : null;
    if (record) record.nefdsSeen = withPresentNefd(limit.moved ? undefined : record.nefdsSeen, verdict);
    const finding = stricterFinding(record?.nefdsSeen, verdict);
    const { isFresh, isNew } = this.#weigh(verdict.evidence, ms);
    const longestS = verdict.longestDelayS ?? Infinity;
    const offDelayS = Math.min(settings.offDelayS, longestS);
    const over = isOver(finding);
    const { isFollowing } = verdict;
    const mayEase = !isFollowing || record?.severityBasis === basisOf(verdict);
    const isMilder = mayEase && !!finding && !!record && rankOf(finding.severity) < rankOf(record.severity);
    if (limit.tightened) this.#restartGoodNews();

    const repeated = this.#countOnset(over && !this.over, settings, ms) >= settings.repeatCount;
    const sustained = this.#over.lasted(over, Math.min(settings.onDelayS, longestS), ms);
    // Good news waits for a new reading: a value that merely still stands cannot run a delay out.
    const cleared = this.#clear.lasted(finding?.level === 'clear', offDelayS, ms, isFresh) && isNew;
    const eased = this.#milder.lasted(isMilder, offDelayS, ms, isFresh) && isNew;
    const lapsed = this.#hasLapsed(verdict, ms);
    [this.latest, this.limitMoved] = [finding, limit.moved];

    if (record && lapsed) return this.end(lapsed, now.wallMs);
    if (!finding) return;
    if (!record) {
      // When the question has changed, and not the sky, there is nothing to wait for.
      if (over && (sustained || repeated || limit.moved || finding.level === 'gross'))
        this.#raise(verdict, finding, now);
      return;
    }
    record.source = verdict.source;
    const noBetter = cleared && whyNoBetter(record.nefdsSeen, verdict);
    if (noBetter) return this.end(noBetter, now.wallMs);
    if (cleared || (limit.excuses && !isFollowing && isFresh && !over)) return this.#clearWith(finding, now.wallMs);
    if (over) Object.assign(record, describe(verdict, finding));
    if (over && rankOf(finding.severity) >= rankOf(record.severity)) record.severityBasis = basisOf(verdict);
    if (over && rankOf(finding.severity) > rankOf(record.severity)) {
      Object.assign(record, { severity: finding.severity, acknowledged: false });
      this.#announce('worsened', ms);
    } else if (eased || (isMilder && limit.softens && !isFollowing && isFresh)) {
      record.severity = finding.severity;
      this.#report('eased', finding);
    }
  }

  /** Ends shelves and gives reminders, whether or not there is data. */
  keepTime(settings: Timing, ms: number): void {
    // Time spent on other sources does not count towards a reminder.
    if (this.awaySinceMs !== null && this.#announcedMs !== null) this.#announcedMs += ms - this.#keptMs;
    this.#keptMs = ms;
    if (this.shelvedUntilMs !== null && ms >= this.shelvedUntilMs) this.unshelve(ms);
    if (!this.record?.active || this.record.quiet || this.shelvedUntilMs !== null) return;
    this.#announcedMs ??= ms;
    if (ms - this.#announcedMs >= settings.reminderS * 1000) this.#announce('reminded', ms);
  }

  /** The rule was switched off, or its band or instrument was removed. */
  retire(now: Moment): void {
    this.latest = null;
    this.#over.reset();
    this.#restartGoodNews();
    this.end('The rule no longer applies.', now.wallMs);
  }

  /** Ends it without any claim that things have improved. */
  end(reason: string, wallMs: number): void {
    if (!this.record?.active) return;
    this.record.endedBecause = reason;
    this.#clearWith({ text: reason, values: {} }, wallMs);
  }

  /** Another alarm of the same event has just sounded. */
  postponeReminder(ms: number): void {
    this.#announcedMs = ms;
  }

  acknowledge(ms: number): void {
    if (!this.record || this.record.acknowledged) return;
    this.record.acknowledged = true;
    this.#announce('acknowledged', ms);
  }

  shelve(seconds: number, ms: number): void {
    if (!this.record) return;
    this.shelvedUntilMs = ms + seconds * 1000;
    this.#report('shelved', { text: this.record.text, values: { ...this.record.values, shelvedForS: seconds } });
  }

  unshelve(ms: number): void {
    if (!this.record || this.shelvedUntilMs === null) return;
    this.shelvedUntilMs = null;
    if (this.record.active && !this.record.quiet) this.record.acknowledged = false;
    this.#announce('unshelved', ms);
  }

  /** An alarm waits, as it is, while the telescope is on a source that can say nothing of it. */
  #isOnOtherSource(verdict: Verdict, now: Moment): boolean {
    const record = verdict.isFollowing && this.record?.active ? this.record : null;
    const bearing = record ? bearingOf(record, verdict) : 'true';
    if (bearing === 'true') this.awaySinceMs = null;
    if (bearing !== 'other') return false;
    this.awaySinceMs ??= now.monotonicMs;
    [this.latest, this.limitMoved] = [verdict.finding, true];
    this.#restartGoodNews();
    if (now.monotonicMs - this.awaySinceMs >= LONGEST_AWAY_MS) this.end(MOVED_ON, now.wallMs);
    return true;
  }

  #weigh(evidence: Evidence | null, ms: number): { isFresh: boolean; isNew: boolean } {
    const last = this.#lastStep;
    this.#lastStep = { atMs: ms, evidence };
    // After a suspend, a new reading may come before any step has seen the gap.
    if (last.evidence && ms - last.atMs > last.evidence.holdS * 1000) this.#restartGoodNews();
    if (!evidence) return { isFresh: true, isNew: true };
    return { isFresh: evidence.quality === 'fresh', isNew: evidence.timeMs !== last.evidence?.timeMs };
  }

  #restartGoodNews(): void {
    this.#clear.reset();
    this.#milder.reset();
  }

  /** The reason, if the set-up can no longer judge this alarm. */
  #hasLapsed({ unjudged, source }: Verdict, ms: number): string | null {
    const isLacking = unjudged?.isLasting === true && (source === undefined || source !== this.record?.source);
    const hasLapsed = this.#lacking.lasted(isLacking, source === undefined ? 0 : NEW_SOURCE_WAIT_S, ms);
    return hasLapsed && unjudged ? `${unjudged.what}.` : null;
  }

  #countOnset(isOnset: boolean, settings: Timing, ms: number): number {
    this.#onsetsMs = this.#onsetsMs.filter((onset) => ms - onset <= settings.repeatWindowS * 1000);
    if (isOnset && ms - (this.#onsetsMs.at(-1) ?? -Infinity) >= DISTINCT_ONSET_MS) this.#onsetsMs.push(ms);
    return this.#onsetsMs.length;
  }

  #raise(verdict: Verdict, finding: Finding, now: Moment): void {
    const { id, rule, cause, band, source, quiet } = verdict;
    const state = { active: true, acknowledged: !!quiet, raisedAtMs: now.wallMs, clearedAtMs: null };
    this.record = {
      id,
      rule,
      cause,
      band,
      source,
      severity: finding.severity,
      ...describe(verdict, finding),
      ...state,
      severityBasis: basisOf(verdict),
      ...(quiet && { quiet }),
      nefdsSeen: withPresentNefd(undefined, verdict),
    };
    this.#announce('raised', now.monotonicMs);
  }

  #clearWith(grounds: Pick<Finding, 'text' | 'values'>, wallMs: number): void {
    Object.assign(this.record ?? {}, { active: false, clearedAtMs: wallMs });
    [this.#onsetsMs, this.awaySinceMs] = [[], null];
    this.#report('cleared', grounds);
  }

  #announce(transition: AlarmTransition['transition'], ms: number): void {
    this.#announcedMs = ms;
    this.#report(transition);
  }

  #report(transition: AlarmTransition['transition'], grounds?: Pick<Finding, 'text' | 'values'>): void {
    if (!this.record) return;
    const { id, cause, severity, title, endedBecause, quiet } = this.record;
    const { text, values } = grounds ?? this.record;
    this.emit(
      {
        id,
        transition,
        severity,
        title,
        text,
        values,
        cause,
        ...(endedBecause && { endedBecause }),
        ...(quiet && { quiet }),
      },
      this.record,
    );
  }
}

function describe(verdict: Verdict, { text, values, advice = null }: Finding) {
  return { title: verdict.title, text, values, advice, overBasis: basisOf(verdict) };
}
