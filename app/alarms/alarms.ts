import { HOUR_MS, MINUTE_MS, type Moment } from '../common/clock';
import { rankOf, type Alarm, type AlarmTransition, type Severity } from './alarm';
import { Lifecycle, MOVED_ON, type AlarmRecord } from './lifecycle';
import type { Grounds } from './limit-moves';
import { RULES } from './rules';
import type { AlarmSettings } from './settings';
import { isOver, type Finding, type Verdict } from './verdict';

export interface SavedAlarms {
  savedAtMs: number;
  alarms: (AlarmRecord & { shelvedForS: number | null; shelvedSeverity?: Severity; grounds?: Grounds })[];
}

export interface AlarmListener {
  /** `audible` is true when the operator should hear of it. `timeMs` is given for one that is not of the present. */
  onTransition(transition: AlarmTransition & { timeMs?: number }, audible: boolean): void;
  onBandUsable(band: string): void;
}

const AUDIBLE = new Set<AlarmTransition['transition']>(['raised', 'worsened', 'reminded', 'unshelved']);
/** After a longer stop, the sky and the operator are no longer those of the alarms that were standing. */
const LONGEST_STOP_MS = HOUR_MS;
/** A further band that is lost later than this after an event was announced is news of its own. */
const SAME_ONSET_MS = 10 * MINUTE_MS;

const isStanding = (life: Lifecycle) => !life.shelf && life.record?.active === true;

/** Every alarm of one station, or of one replay. Those with one cause sound, and are acknowledged, as one. */
export class Alarms {
  readonly #lives = new Map<string, Lifecycle>();
  readonly #onsetsMs = new Map<string, number>();
  #nowMs = 0;

  constructor(private readonly listener: AlarmListener) {}

  step(verdicts: Verdict[], settings: AlarmSettings, now: Moment): void {
    this.#nowMs = now.monotonicMs;
    const troubled = this.#troubledBands();
    for (const verdict of verdicts) this.#life(verdict.id).step(verdict, settings, now);
    for (const [id, life] of this.#lives) {
      if (!verdicts.some((verdict) => verdict.id === id)) life.retire(now);
      life.keepTime(settings, now.monotonicMs);
    }
    for (const [band, lives] of troubled) {
      const hasRecovered = lives.every(
        ({ record, latest }) => !record?.active && !record?.endedBecause && latest.course !== 'clear',
      );
      const wasHeard = lives.some(({ record }) => !record?.quiet);
      if (wasHeard && hasRecovered && this.#isUsable(band, verdicts)) this.listener.onBandUsable(band);
    }
  }

  /** The other alarms of their events are acknowledged with them. */
  acknowledge(ids: string[], now: Moment): void {
    const lives = ids.map((id) => this.#listed(id)).flatMap((life) => [life, ...this.#sameEvent(life)]);
    for (const life of lives) life.acknowledge(now.monotonicMs);
  }

  /** Records the active alarms on one side of a break in the archive's time, so that each side reads whole alone. */
  restate(transition: 'suspended' | 'resumed', timeMs: number): void {
    for (const { record } of this.#lives.values()) {
      if (!record?.active) continue;
      const { id, severity, title, text, values, cause } = record;
      this.listener.onTransition({ id, transition, severity, title, text, values, cause, timeMs }, false);
    }
  }

  shelve(id: string, seconds: number, now: Moment): void {
    this.#listed(id).shelve(seconds, now.monotonicMs);
  }

  unshelve(id: string, now: Moment): void {
    this.#listed(id).unshelve(now.monotonicMs);
  }

  /** Most urgent first. */
  list(settings: AlarmSettings, now: Moment): Alarm[] {
    const alarms = this.#entries(now).flatMap(({ life, record, shelvedForS }) => {
      const { id, rule, cause, title, text, severity, active, acknowledged, raisedAtMs, clearedAtMs } = record;
      const { finding, isFresh } = life.latest;
      const alarm: Alarm = {
        ...{ id, rule, cause, title, text, severity, active, acknowledged, raisedAtMs, clearedAtMs, shelvedForS },
        endedBecause: record.endedBecause ?? null,
        advice: [record.advice, adviceOf(rule, settings)].filter(Boolean).join(' '),
        quiet: !!record.quiet,
        // Only a value that is fresh can say that it is back inside its limit.
        blind: active && !isOver(finding) && !(finding && isFresh),
        easing: active && !isOver(finding) && !!finding && isFresh,
      };
      return life.isAway ? whileAway(alarm, finding) : alarm;
    });
    return alarms.sort((a, b) => urgency(b) - urgency(a) || b.raisedAtMs - a.raisedAtMs);
  }

  isAway(id: string): boolean {
    return this.#lives.get(id)?.isAway === true;
  }

  save(now: Moment): SavedAlarms {
    const alarms = this.#entries(now).map(({ life: { shelf, limit }, record, shelvedForS }) => {
      return { ...record, shelvedForS, shelvedSeverity: shelf?.severity, grounds: limit.grounds };
    });
    return { savedAtMs: now.wallMs, alarms };
  }

  restore(saved: SavedAlarms, now: Moment): void {
    // Time spent stopped counts against a shelf, but a clock that was set back cannot lengthen one.
    const stoppedMs = Math.max(now.wallMs - saved.savedAtMs, 0);
    for (const { shelvedForS, shelvedSeverity, grounds, ...record } of saved.alarms) {
      const life = this.#life(record.id);
      life.record = record;
      life.limit.grounds = grounds;
      const severity = shelvedSeverity ?? record.severity;
      if (shelvedForS !== null) life.shelf = { untilMs: now.monotonicMs + shelvedForS * 1000 - stoppedMs, severity };
      if (record.active && Math.abs(now.wallMs - saved.savedAtMs) > LONGEST_STOP_MS) {
        life.record.acknowledged = true;
        life.end('The console was stopped.', saved.savedAtMs);
      }
    }
  }

  #entries(now: Moment) {
    return [...this.#lives.values()].flatMap((life) => {
      const { record, shelf } = life;
      const shelvedForS = shelf && Math.max(shelf.untilMs - now.monotonicMs, 0) / 1000;
      return record && life.listed ? { life, record, shelvedForS } : [];
    });
  }

  /** Each band that has active alarms, with those of its own. */
  #troubledBands(): Map<string, Lifecycle[]> {
    const bands = new Map<string, Lifecycle[]>();
    for (const life of this.#lives.values()) {
      const band = life.record?.active ? life.record.band : undefined;
      if (band !== undefined) bands.set(band, [...(bands.get(band) ?? []), life]);
    }
    return bands;
  }

  /** Every rule that bears on the band can run, on fresh readings, and finds nothing wrong. */
  #isUsable(band: string, verdicts: Verdict[]): boolean {
    const causes = new Set(verdicts.filter((verdict) => verdict.band === band).map(({ cause }) => cause));
    const bearing = verdicts.filter((verdict) => causes.has(verdict.cause) && (verdict.band ?? band) === band);
    const isWell = ({ id, finding, unjudged }: Verdict) =>
      finding && unjudged.length === 0 && !isOver(finding) && !this.#life(id).record?.active;
    return bearing.length > 0 && bearing.every(isWell);
  }

  #sameEvent(life: Lifecycle): Lifecycle[] {
    return [...this.#lives.values()].filter(
      (other) => other !== life && other.listed && !other.shelf && other.record?.cause === life.record?.cause,
    );
  }

  #tell(life: Lifecycle, record: AlarmRecord, transition: AlarmTransition): void {
    const others = this.#sameEvent(life).filter(isStanding);
    const isOnset = isStanding(life) && (transition.transition === 'raised' || transition.transition === 'worsened');
    if (isOnset && this.#addsNothing(record, others)) {
      this.listener.onTransition({ ...transition, joined: true }, false);
      if (others.every((other) => other.record?.acknowledged)) life.acknowledge(this.#nowMs);
      return;
    }
    const audible = isStanding(life) && !record.quiet && AUDIBLE.has(transition.transition);
    if (isOnset) this.#onsetsMs.set(record.cause, this.#nowMs);
    for (const other of audible ? others : []) {
      other.postponeReminder(this.#nowMs);
      if (other.record && !record.acknowledged) other.record.acknowledged = false;
    }
    const ending = transition.transition === 'cleared' && record.clearedAtMs !== null && { timeMs: record.clearedAtMs };
    this.listener.onTransition({ ...transition, ...ending }, audible);
  }

  /** Whether an event that is already standing is as severe, and so has told the operator all that this alarm would. */
  #addsNothing({ cause, band, severity }: AlarmRecord, others: Lifecycle[]): boolean {
    // One that is blind says nothing of what is happening now.
    const records = others.flatMap(({ record, latest }) => (record && latest.finding ? record : []));
    const isRecent = this.#nowMs - (this.#onsetsMs.get(cause) ?? -Infinity) <= SAME_ONSET_MS;
    const isKnownBand = band === undefined || records.some((other) => other.band === band);
    return (isRecent || isKnownBand) && records.some((other) => rankOf(other.severity) >= rankOf(severity));
  }

  #life(id: string): Lifecycle {
    const known = this.#lives.get(id);
    if (known) return known;
    const life: Lifecycle = new Lifecycle((transition, record) => this.#tell(life, record, transition));
    this.#lives.set(id, life);
    return life;
  }

  #listed(id: string): Lifecycle {
    const life = this.#lives.get(id);
    if (!life?.listed) throw new Error(`No alarm "${id}" is listed`);
    return life;
  }
}

/** An alarm that waits for the telescope to come back is shown as the present source has it. */
function whileAway(alarm: Alarm, finding: Finding | null): Alarm | [] {
  if (finding && isOver(finding))
    return { ...alarm, text: finding.text, severity: 'advisory', quiet: true, acknowledged: true };
  if (alarm.acknowledged && alarm.shelvedForS === null) return [];
  return { ...alarm, active: false, blind: false, easing: false, endedBecause: MOVED_ON };
}

function adviceOf(name: string, settings: AlarmSettings): string {
  const rule = RULES.find((each) => each.name === name);
  return rule ? settings.advice[rule.name] || rule.advice : '';
}

function urgency({ shelvedForS, active, quiet, acknowledged, severity }: Alarm): number {
  // A quiet alarm may stand all night, and must hide no other.
  return (
    (shelvedForS === null ? 100 : 0) + (quiet ? -10 : active ? 20 : 0) + (acknowledged ? 0 : 10) + rankOf(severity)
  );
}
