import { rankOf, type Alarm } from '../../app/alarms/alarm';
import { MINUTE_MS, type Clock } from '../../app/common/clock';
import type { Annunciation, Notice } from '../../app/station/state';

const NOTICE_MS = 5 * MINUTE_MS;
const MOST_NOTICES = 3;
/** An operator who was out of the room should not have to wait for the reminder. */
const UNANSWERED_MS = MINUTE_MS;

const loudness = (sound: Annunciation['sound']) => (sound === 'notice' ? -1 : rankOf(sound));

/** Decides what the screens sound, and keeps the quiet notices. */
export class Annunciator {
  #annunciation: Annunciation = { count: 0, sound: 'notice' };
  #wanted: Annunciation['sound'] | null = null;
  #soundedMs: number;
  #notices: { notice: Notice; untilMs: number }[] = [];

  constructor(private readonly clock: Clock) {
    this.#soundedMs = clock.monotonicMs();
  }

  /** Of those asked for together, the most severe is played. */
  sound(sound: Annunciation['sound']): void {
    if (this.#wanted === null || loudness(sound) > loudness(this.#wanted)) this.#wanted = sound;
  }

  notify(text: string, audience?: Pick<Notice, 'shared'>): void {
    const entry = {
      notice: { timeMs: this.clock.nowMs(), text, ...audience },
      untilMs: this.clock.monotonicMs() + NOTICE_MS,
    };
    this.#notices = [entry, ...this.#notices.filter(({ notice }) => notice.text !== text)].slice(0, MOST_NOTICES);
  }

  settle(alarms: Alarm[]): { annunciation: Annunciation; notices: Notice[] } {
    const nowMs = this.clock.monotonicMs();
    if (nowMs - this.#soundedMs >= UNANSWERED_MS) {
      for (const { active, acknowledged, shelvedForS, severity } of alarms) {
        if (active && !acknowledged && shelvedForS === null && severity !== 'advisory') this.sound(severity);
      }
    }
    if (this.#wanted) {
      this.#annunciation = { count: this.#annunciation.count + 1, sound: this.#wanted };
      this.#wanted = null;
      this.#soundedMs = nowMs;
    }
    this.#notices = this.#notices.filter(({ untilMs }) => untilMs > nowMs);
    return { annunciation: this.#annunciation, notices: this.#notices.map(({ notice }) => notice) };
  }
}
