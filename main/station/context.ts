import type { ArchiveSource } from '../../app/commands/define';
import type { Cancel, Clock } from '../../app/common/clock';
import type { Settings } from '../../app/settings/settings';
import type { ArchivedEvent, EventBody } from '../../app/station/events';
import type { State } from '../../app/station/state';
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

/** The station, as a feature sees it. */
export interface StationContext {
  readonly clock: Clock;
  readonly dataDir: string;
  readonly settingsFile: string;
  readonly desktop: Desktop | null;
  readonly runJob: RunJob;
  settings(): Settings;
  /** Validates, saves, applies and records the change; `why` starts the record's text. Throws if it is not valid. */
  changeSettings(change: Partial<Settings>, why?: string): void;
  state(): State;
  acquisition(): Acquisition;
  archive(source?: ArchiveSource): ArchiveReader;
  /** Archives an event, by default at the present time and in the station's own archive. */
  record(event: EventBody & { timeMs?: number }, source?: ArchiveSource): void;
  onEvent(listener: (event: ArchivedEvent) => void): Cancel;
  /** Tells every screen that stored data has changed. */
  archiveChanged(): void;
  /** A quiet line on the operator's screens. */
  notify(text: string): void;
  /** Runs when the station stops. */
  onClose(cleanUp: () => void | Promise<void>): void;
  log(message: string): void;
}
