import type { Cancel, Clock } from '../../app/clock';
import type { ArchiveSource } from '../../app/commands/define';
import type { ArchivedEvent, EventBody } from '../../app/events';
import type { Settings } from '../../app/settings';
import type { State } from '../../app/state';
import type { ArchiveReader } from '../archive/reader';
import type { Acquisition } from '../instruments/acquisition';
import type { RunJob } from '../jobs/runner';

/** What only the desktop app can do. A station without a window has none of it. */
export interface Desktop {
  printPdf(html: string): Promise<Uint8Array>;
  chooseFolder(): Promise<string | null>;
  showFile(path: string): void;
  copy(content: { text?: string; png?: Uint8Array }): Promise<void>;
  setCompact(compact: boolean): void;
}

/** The station, as its commands and background tasks see it. */
export interface StationContext {
  readonly clock: Clock;
  readonly dataDir: string;
  readonly desktop: Desktop | null;
  readonly runJob: RunJob;
  settings(): Settings;
  /** Validates, saves, applies and records the change; `why` is the record's text. Throws if nothing was changed. */
  changeSettings(change: Partial<Settings>, why?: string): void;
  state(): State;
  acquisition(): Acquisition;
  archive(source?: ArchiveSource): ArchiveReader;
  /** Archives an event, by default at the present time and in the station's own archive. */
  record(event: EventBody & { timeMs?: number }, source?: ArchiveSource): void;
  onEvent(listener: (event: ArchivedEvent) => void): Cancel;
  /** Tells every screen that stored data has changed. */
  archiveChanged(): void;
  /** A quiet line on every screen. */
  notify(text: string): void;
  /** Runs when the station stops. */
  onClose(cleanUp: () => void | Promise<void>): void;
  log(message: string): void;
}
