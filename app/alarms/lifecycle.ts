import { rankOf, type AlarmTransition, type AlarmValues, type Severity } from './alarm';
import type { Finding, Verdict } from './rule';
import type { AlarmSettings, RuleName } from './settings';

/** Closer onsets are one excursion, jittering about the limit. */
const DISTINCT_ONSET_MS = 30_000;

export interface Moment {
  wallMs: number;
  monotonicMs: number;
}

/** What outlives a restart. */
export interface AlarmRecord {
  id: string;
  rule: RuleName;
  band?: string;
  title: string;
  text: string;
  advice: string | null;
  values: AlarmValues;
  severity: Severity;
  active: boolean;
  acknowledged: boolean;
  raisedAtMs: number;
  clearedAtMs: number | null;
}

/** Measures how long something has been true without a break. */
class Spell {
  #sinceMs: number | null = null;

  lasted(isTrue: boolean, seconds: number, nowMs: number): boolean {
    this.#sinceMs = isTrue ? (this.#sinceMs ?? nowMs) : null;
    return this.#sinceMs !== null && nowMs - this.#sinceMs >= seconds * 1000;
  }
}

const isOver = (finding: Finding | null): finding is Finding => finding?.level === 'over' || finding?.level === 'gross';

/** The life of one alarm. Every rule shares it. All of its timers are monotonic. */
export class Lifecycle {
  record: AlarmRecord | null = null;
  shelvedUntilMs: number | null = null;
  latest: Finding | null = null;
  #announcedMs: number | null = null;
  #onsetsMs: number[] = [];
  readonly #over = new Spell();
  readonly #clear = new Spell();
  readonly #milder = new Spell();

  constructor(private readonly emit: (transition: AlarmTransition) => void) {}

  get listed(): boolean {
    return !!this.record && (this.record.active || !this.record.acknowledged || this.shelvedUntilMs !== null);
  }

  get over(): boolean {
    return isOver(this.latest);
  }

  /** `atOnce` skips the delays and the deadband: the question has changed, not the sky. */
  step(verdict: Verdict, settings: AlarmSettings, now: Moment, atOnce: boolean): void {
    const { finding } = verdict;
    const ms = now.monotonicMs;
    const longestS = atOnce ? 0 : (verdict.longestDelayS ?? Infinity);
    const offDelayS = Math.min(settings.offDelayS, longestS);
    const over = isOver(finding);
    const record = this.record?.active ? this.record : null;
    const isClear = finding?.level === 'clear' || (atOnce && finding?.level === 'near');
    const isMilder = !!finding && !!record && rankOf(finding.severity) < rankOf(record.severity);

    const repeated = this.#countOnset(over && !this.over, settings, ms) >= settings.repeatCount;
    const sustained = this.#over.lasted(over, Math.min(settings.onDelayS, longestS), ms);
    const cleared = this.#clear.lasted(isClear, offDelayS, ms);
    const eased = this.#milder.lasted(isMilder, offDelayS, ms);
    this.latest = finding;

    if (!finding) return;
    if (!record) {
      if (over && (sustained || repeated || finding.level === 'gross')) this.#raise(verdict, finding, now);
      return;
    }
    if (cleared) return this.#clearWith(finding, now);
    if (over) Object.assign(record, describe(verdict, finding));
    if (over && rankOf(finding.severity) > rankOf(record.severity)) {
      Object.assign(record, { severity: finding.severity, acknowledged: false });
      this.#announce('worsened', ms);
    } else if (eased) {
      record.severity = finding.severity;
      this.#report('eased', finding);
    }
  }

  /** Ends shelves and gives reminders, whether or not there is data. */
  keepTime(settings: AlarmSettings, ms: number): void {
    if (this.shelvedUntilMs !== null && ms >= this.shelvedUntilMs) this.unshelve(ms);
    if (!this.record?.active || this.shelvedUntilMs !== null) return;
    this.#announcedMs ??= ms;
    if (ms - this.#announcedMs >= settings.reminderS * 1000) this.#announce('reminded', ms);
  }

  /** The rule was switched off, or its band or instrument was removed. */
  retire(now: Moment): void {
    this.latest = null;
    for (const spell of [this.#over, this.#clear, this.#milder]) spell.lasted(false, 0, now.monotonicMs);
    if (this.record?.active) this.#clearWith({ text: 'The rule no longer applies.', values: {} }, now);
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
    if (this.record.active) this.record.acknowledged = false;
    this.#announce('unshelved', ms);
  }

  #countOnset(isOnset: boolean, settings: AlarmSettings, ms: number): number {
    this.#onsetsMs = this.#onsetsMs.filter((onset) => ms - onset <= settings.repeatWindowS * 1000);
    if (isOnset && ms - (this.#onsetsMs.at(-1) ?? -Infinity) >= DISTINCT_ONSET_MS) this.#onsetsMs.push(ms);
    return this.#onsetsMs.length;
  }

  #raise(verdict: Verdict, finding: Finding, now: Moment): void {
    const { id, rule, band } = verdict;
    const state = { active: true, acknowledged: false, raisedAtMs: now.wallMs, clearedAtMs: null };
    this.record = { id, rule, band, severity: finding.severity, ...describe(verdict, finding), ...state };
    this.#announce('raised', now.monotonicMs);
  }

  #clearWith(cause: Pick<Finding, 'text' | 'values'>, now: Moment): void {
    Object.assign(this.record ?? {}, { active: false, clearedAtMs: now.wallMs });
    this.#onsetsMs = [];
    this.#report('cleared', cause);
  }

  #announce(transition: AlarmTransition['transition'], ms: number): void {
    this.#announcedMs = ms;
    this.#report(transition);
  }

  #report(transition: AlarmTransition['transition'], cause?: Pick<Finding, 'text' | 'values'>): void {
    if (!this.record) return;
    const { id, severity, title } = this.record;
    const { text, values } = cause ?? this.record;
    this.emit({ id, transition, severity, title, text, values });
  }
}

function describe({ title }: Verdict, { text, values, advice = null }: Finding) {
  return { title, text, values, advice };
}
