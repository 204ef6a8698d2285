import { RULE_TEXTS } from './advice';
import { rankOf, type Alarm, type AlarmTransition } from './alarm';
import { Lifecycle, type AlarmRecord, type Moment } from './lifecycle';
import type { Verdict } from './rule';
import type { AlarmSettings } from './settings';

export interface SavedAlarms {
  savedAtMs: number;
  alarms: (AlarmRecord & { shelvedForS: number | null })[];
}

export interface BookListener {
  /** `audible` is true when the operator should hear of it. */
  onTransition(transition: AlarmTransition, audible: boolean): void;
  onBandUsable(band: string): void;
}

const AUDIBLE = new Set<AlarmTransition['transition']>(['raised', 'worsened', 'reminded', 'unshelved']);

/** Every alarm of one station, or of one replay. */
export class AlarmBook {
  readonly #lives = new Map<string, Lifecycle>();

  constructor(private readonly listener: BookListener) {}

  /** `bandsChanged` says that a flux, NEFD or beam has just changed, so the bands' rules take effect at once. */
  step(verdicts: Verdict[], settings: AlarmSettings, now: Moment, bandsChanged = false): void {
    const troubled = this.#troubledBands();
    for (const verdict of verdicts) {
      this.#life(verdict.id).step(verdict, settings, now, bandsChanged && verdict.band !== undefined);
    }
    for (const [id, life] of this.#lives) {
      if (!verdicts.some((verdict) => verdict.id === id)) life.retire(now);
      life.keepTime(settings, now.monotonicMs);
    }
    const stillTroubled = this.#troubledBands();
    for (const band of troubled) {
      const own = verdicts.filter((verdict) => verdict.band === band);
      const isGood = own.length > 0 && own.every(({ id, finding }) => finding && !this.#life(id).over);
      if (isGood && !bandsChanged && !stillTroubled.has(band)) this.listener.onBandUsable(band);
    }
  }

  acknowledge(id: string, now: Moment): void {
    this.#listed(id).acknowledge(now.monotonicMs);
  }

  shelve(id: string, seconds: number, now: Moment): void {
    this.#listed(id).shelve(seconds, now.monotonicMs);
  }

  unshelve(id: string, now: Moment): void {
    this.#listed(id).unshelve(now.monotonicMs);
  }

  /** Most urgent first. */
  list(settings: AlarmSettings, now: Moment): Alarm[] {
    const alarms = this.#entries(now).map(({ life, record, shelvedForS }): Alarm => {
      const { id, rule, title, text, severity, active, acknowledged, raisedAtMs, clearedAtMs } = record;
      return {
        ...{ id, rule, title, text, severity, active, acknowledged, raisedAtMs, clearedAtMs, shelvedForS },
        advice: [record.advice, settings.advice[rule] || RULE_TEXTS[rule].advice].filter(Boolean).join(' '),
        blind: active && life.latest === null,
        easing: active && life.latest !== null && !life.over,
      };
    });
    return alarms.sort((a, b) => urgency(b) - urgency(a) || b.raisedAtMs - a.raisedAtMs);
  }

  save(now: Moment): SavedAlarms {
    const alarms = this.#entries(now).map(({ record, shelvedForS }) => ({ ...record, shelvedForS }));
    return { savedAtMs: now.wallMs, alarms };
  }

  restore(saved: SavedAlarms, now: Moment): void {
    // Time spent stopped counts against a shelf, but a clock that was set back cannot lengthen one.
    const stoppedMs = Math.max(now.wallMs - saved.savedAtMs, 0);
    for (const { shelvedForS, ...record } of saved.alarms) {
      const life = this.#life(record.id);
      life.record = record;
      life.shelvedUntilMs = shelvedForS === null ? null : now.monotonicMs + shelvedForS * 1000 - stoppedMs;
    }
  }

  #entries(now: Moment) {
    return [...this.#lives.values()].flatMap((life) => {
      const { record, shelvedUntilMs } = life;
      const shelvedForS = shelvedUntilMs === null ? null : Math.max(shelvedUntilMs - now.monotonicMs, 0) / 1000;
      return record && life.listed ? { life, record, shelvedForS } : [];
    });
  }

  #troubledBands(): Set<string> {
    return new Set([...this.#lives.values()].flatMap(({ record }) => (record?.active ? (record.band ?? []) : [])));
  }

  #life(id: string): Lifecycle {
    const known = this.#lives.get(id);
    if (known) return known;
    const life: Lifecycle = new Lifecycle((transition) => {
      const isStanding = life.shelvedUntilMs === null && life.record?.active === true;
      this.listener.onTransition(transition, isStanding && AUDIBLE.has(transition.transition));
    });
    this.#lives.set(id, life);
    return life;
  }

  #listed(id: string): Lifecycle {
    const life = this.#lives.get(id);
    if (!life?.listed) throw new Error(`No alarm "${id}" is listed`);
    return life;
  }
}

function urgency({ shelvedForS, active, acknowledged, severity }: Alarm): number {
  return (shelvedForS === null ? 100 : 0) + (active ? 20 : 0) + (acknowledged ? 0 : 10) + rankOf(severity);
}
