import type { Alarm, Severity } from '../alarms/alarm';
import type { Overall } from '../alarms/overall';
import type { InstrumentsHealth } from '../instruments/status';
import type { Conditions } from '../sky/conditions';
import type { Examples } from '../sky/examples';
import type { TelescopeState } from '../telescope/source';

export interface Notice {
  timeMs: number;
  text: string;
  /** Read-only screens on the network see it too. */
  shared?: true;
}

/** Each new `count` asks every screen for one sound. */
export interface Annunciation {
  count: number;
  sound: Severity | 'notice';
}

/** What the station pushes to every screen, and what `GET /api/state` returns. */
export interface State extends Conditions {
  /** Present while the station fails to work out a new state. All else here is then the last one that it had. */
  outdated?: true;
  simulated: boolean;
  target: string | null;
  /** Null once the site has confirmed every input. */
  examples: Examples | null;
  /** Absent where the telescope says nothing to the console. */
  telescope?: TelescopeState;
  instruments: InstrumentsHealth;
  alarms: Alarm[];
  overall: Overall;
  notices: Notice[];
  annunciation: Annunciation;
  /** Each changes when a screen should fetch the settings, or what it shows of the archive, again. */
  revisions: { settings: number; archive: number };
}
