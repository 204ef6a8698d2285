import type { Alarm, Severity } from './alarms/alarm';
import type { Conditions } from './conditions';
import type { InstrumentsHealth } from './instruments/status';

export interface Notice {
  timeMs: number;
  text: string;
}

/** Each new `count` asks every screen for one sound. */
export interface Annunciation {
  count: number;
  sound: Severity | 'notice';
}

/** What the station pushes to every screen, and what `GET /api/state` returns. */
export interface State extends Conditions {
  simulated: boolean;
  target: string | null;
  instruments: InstrumentsHealth;
  alarms: Alarm[];
  notices: Notice[];
  annunciation: Annunciation;
  /** Each changes when a screen should fetch the settings, or what it shows of the archive, again. */
  revisions: { settings: number; archive: number };
}
