import { HOUR_MS, type Moment } from '../common/clock';
import { rankOf, type Alarm, type AlarmTransition, type AlarmValues, type Severity } from './alarm';
import { Delays } from './delays';
import { LimitMoves, type Ruling } from './limit-moves';
import type { Timing } from './timing';
import { isFreshVerdict, isOver, lastingLack, type Finding, type Verdict } from './verdict';

/** An alarm waits this long for the telescope to come back to a source that it is true of. */
const LONGEST_AWAY_MS = HOUR_MS;
export const MOVED_ON = 'The telescope is on another source.';
const NO_BETTER = 'Opacity has raised the system noise above the refraction noise. The seeing is still poor.';

type Listed = 'id' | 'rule' | 'cause' | 'title' | 'text' | 'severity' | 'active' | 'acknowledged';

/** What outlives a restart. */
export interface AlarmRecord extends Pick<Alarm, Listed | 'raisedAtMs' | 'clearedAtMs'> {
  band?: string;
  sensor?: string;
  advice: string | null;
  values: AlarmValues;
  endedBecause?: string;
  quiet?: boolean;
}

type Words = Pick<Finding, 'text' | 'values'>;

function describe({ title, sensor }: Verdict, { text, values, advice = null }: Finding) {
  return { title, sensor, text, values, advice };
}

/** The life of one alarm. Every rule shares it. All of its timers are monotonic. */
export class Lifecycle {
  record: AlarmRecord | null = null;
  /** It covers nothing worse than what was shelved. */
  shelf: { untilMs: number; severity: Severity } | null = null;
  latest: Ruling & { isFresh: boolean } = { finding: null, course: 'usual', isEdited: false, isFresh: true };
  readonly limit = new LimitMoves();
  #delays = new Delays();
  #awayMs = 0;
  #announcedMs: number | null = null;
  #steppedMs: number | null = null;

  constructor(private readonly emit: (transition: AlarmTransition, record: AlarmRecord) => void) {}

  get listed(): boolean {
    return !!this.record && (this.record.active || !this.record.acknowledged || this.shelf !== null);
  }

  /** The telescope is on a source that this active alarm is not true of. */
  get isAway(): boolean {
    return this.record?.active === true && this.latest.course === 'wait';
  }

  step(verdict: Verdict, timing: Timing, now: Moment): void {
    const ms = now.monotonicMs;
    const passedMs = ms - (this.#steppedMs ?? ms);
    this.#steppedMs = ms;
    const ruling = this.limit.step(verdict, this.record?.active ? this.record : null);
    const { finding, course } = (this.latest = { ...ruling, isFresh: isFreshVerdict(verdict) });
    const due = this.#delays.step(verdict, ruling, this.record?.active ? this.record : null, timing, ms);
    if (due.isMended) this.unshelve(ms);
    if (this.isAway) return this.#wait(passedMs, now);
    this.#awayMs = 0;
    const over = isOver(finding);
    if (over && this.record?.active && !!this.record.quiet !== !!verdict.quiet) {
      const why = verdict.quiet ? 'The target’s refraction alarm is quiet.' : 'The alarm is no longer a quiet one.';
      this.end(why, now.wallMs);
      return this.#raise(verdict, finding as Finding, now);
    }
    const record = this.record?.active ? this.record : null;
    if (!record) return finding && due.raises ? this.#raise(verdict, finding, now) : undefined;
    if (!finding) return due.lapses ? this.end(`${lastingLack(verdict)?.what}.`, now.wallMs) : undefined;
    if (due.clears) return course === 'end' ? this.end(NO_BETTER, now.wallMs) : this.#clearWith(finding, now.wallMs);
    Object.assign(record, over ? describe(verdict, finding) : { sensor: verdict.sensor });
    if (over && rankOf(finding.severity) > rankOf(record.severity)) {
      Object.assign(record, { severity: finding.severity, acknowledged: false });
      this.#announce('worsened', ms);
    } else if (due.eases) {
      record.severity = finding.severity;
      this.#report('eased', finding);
    }
  }

  /** Ends shelves and gives reminders, whether or not there is data. */
  keepTime({ reminderS }: Timing, ms: number): void {
    const { record, shelf } = this;
    if (record && shelf && (ms >= shelf.untilMs || rankOf(record.severity) > rankOf(shelf.severity))) this.unshelve(ms);
    if (!record?.active || record.quiet || this.shelf) return;
    if (ms - (this.#announcedMs ??= ms) >= reminderS * 1000) this.#announce('reminded', ms);
  }

  /** The rule was switched off, or its band or instrument was removed. */
  retire(now: Moment): void {
    this.latest = { ...this.latest, finding: null, course: 'usual' };
    this.#delays = new Delays();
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
    this.shelf = { untilMs: ms + seconds * 1000, severity: this.record.severity };
    this.#report('shelved', { text: this.record.text, values: { ...this.record.values, shelvedForS: seconds } });
  }

  unshelve(ms: number): void {
    if (!this.record || !this.shelf) return;
    this.shelf = null;
    if (this.record.active && !this.record.quiet) this.record.acknowledged = false;
    this.#announce('unshelved', ms);
  }

  /** Time spent on other sources does not count towards a reminder. */
  #wait(passedMs: number, now: Moment): void {
    if (this.#announcedMs !== null) this.#announcedMs += passedMs;
    if ((this.#awayMs += passedMs) > LONGEST_AWAY_MS) this.end(MOVED_ON, now.wallMs);
  }

  #raise(verdict: Verdict, finding: Finding, now: Moment): void {
    const { id, rule, cause, band, quiet } = verdict;
    this.record = {
      ...{ id, rule, cause, band, severity: finding.severity, ...describe(verdict, finding), ...(quiet && { quiet }) },
      ...{ active: true, acknowledged: !!quiet, raisedAtMs: now.wallMs, clearedAtMs: null },
    };
    this.#announce('raised', now.monotonicMs);
  }

  #clearWith(words: Words, wallMs: number): void {
    Object.assign(this.record ?? {}, { active: false, clearedAtMs: wallMs });
    this.#delays.forgetOnsets();
    this.#report('cleared', words);
  }

  #announce(transition: AlarmTransition['transition'], ms: number): void {
    this.#announcedMs = ms;
    this.#report(transition);
  }

  #report(transition: AlarmTransition['transition'], words?: Words): void {
    if (!this.record) return;
    const { id, cause, severity, title, endedBecause, quiet } = this.record;
    const { text, values } = words ?? this.record;
    const marks = { ...(endedBecause && { endedBecause }), ...(quiet && { quiet }) };
    this.emit({ id, transition, severity, title, text, values, cause, ...marks }, this.record);
  }
}
