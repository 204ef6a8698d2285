import type { ArchiveSource } from '../../app/commands/define';
import type { Cancel, Clock } from '../../app/common/clock';
import { messageOf } from '../../app/common/errors';
import { duration } from '../../app/common/format';
import { describeChanges } from '../../app/settings/changes';
import type { Settings } from '../../app/settings/settings';
import { STARTED, STOPPED, type ArchivedEvent, type EventBody } from '../../app/station/events';
import type { Notice, State } from '../../app/station/state';
import type { ArchiveWriter } from '../archive/writer';
import type { Paths } from '../common/paths';
import type { OpenLink } from '../instruments/links/link';
import type { RunJob } from '../jobs/runner';
import { Annunciator } from './annunciator';
import { Archives } from './archives';
import type { Desktop, StationContext } from './context';
import { Listeners } from './listeners';
import { DiagnosticLog } from './log';
import { changeEvent, changesSinceLastRun, rememberSettings } from './settings-record';
import { SettingsStore, type HandEdits } from './settings-store';
import { SkyPipeline } from './sky-pipeline';

/** With no reading to prompt it, the state is still worked out and sent this often: it is the screens' heartbeat. */
const HEARTBEAT_MS = 1100;
const SETTINGS_RETRY_MS = 10_000;
const PARTS_CLOSE_MS = 3000;

export interface StationOptions extends Paths {
  clock: Clock;
  runJob: RunJob;
  demo?: boolean;
  desktop?: Desktop;
  /** In place of serial ports and sockets. */
  openLink?: OpenLink;
}

const hasInstruments = ({ instruments }: Settings) => Object.values(instruments).some(Boolean);

/** Readings in; conditions, alarms and state out. It needs no window. */
export class Station implements StationContext {
  readonly clock: Clock;
  readonly dataDir: string;
  readonly settingsFile: string;
  readonly desktop: Desktop | null;
  readonly runJob: RunJob;
  readonly log = (message: string): void => this.#log.add(message);
  readonly #log: DiagnosticLog;
  readonly #demo: boolean;
  readonly #openLink: OpenLink | undefined;
  readonly #settings: SettingsStore;
  readonly #archives: Archives;
  readonly #annunciator: Annunciator;
  readonly #states = new Listeners<State>((error) => this.logFault(error));
  readonly #events = new Listeners<ArchivedEvent>((error) => this.logFault(error));
  readonly #cleanUps: (() => void | Promise<void>)[] = [];
  readonly #revisions = { settings: 0, archive: 0 };
  #pipeline: SkyPipeline;
  #state!: State;
  #cancelHeartbeat?: Cancel;
  #updateQueued = false;
  #closing: Promise<void> | null = null;

  constructor(options: StationOptions) {
    ({ clock: this.clock, dataDir: this.dataDir, settingsFile: this.settingsFile, runJob: this.runJob } = options);
    this.desktop = options.desktop ?? null;
    this.#demo = options.demo ?? false;
    this.#openLink = options.openLink;
    this.#log = new DiagnosticLog(this.dataDir, this.clock);
    this.#annunciator = new Annunciator(this.clock);
    this.#settings = new SettingsStore(this.settingsFile, (edits) => this.#tellOfHandEdits(edits));
    // What is tried in a demo must not be waiting for the real station at its next start.
    this.#settings.leavesFileAlone = this.#demo && hasInstruments(this.settings());
    this.#archives = new Archives(this.dataDir, this.clock, this.runJob);
    // Screens that outlive a restart must see that what they hold is out of date.
    this.#revisions.settings = this.#revisions.archive = this.clock.nowMs();
    const isNew = !hasInstruments(this.settings()) && !this.#archives.hasMeasured();
    this.#pipeline = this.#openPipeline(this.#demo || isNew ? this.#archives.openSimulator() : this.#archives.site);
    this.record({ kind: 'station', text: STARTED });
    const edits = changesSinceLastRun(this.#pipeline.archive, this.settings(), (message) => this.log(message));
    rememberSettings(this.#pipeline.archive, this.settings());
    if (edits.length > 0) this.record(changeEvent('settings', 'The settings file differs from the last run', edits));
    this.onClose(this.clock.every(SETTINGS_RETRY_MS, () => void this.#settings.save()));
    this.onClose(() => this.#settings.save());
    this.update();
  }

  get pipeline(): SkyPipeline {
    return this.#pipeline;
  }

  settings(): Settings {
    return this.#settings.current;
  }

  state(): State {
    return this.#state;
  }

  acquisition() {
    return this.#pipeline.acquisition;
  }

  archive(source?: ArchiveSource) {
    return this.#writer(source).reader;
  }

  changeSettings(
    change: Partial<Settings>,
    why = 'Changed the settings',
    kind: 'settings' | 'target' = 'settings',
  ): void {
    const changes = this.#settings.change(change);
    if (changes.length === 0) return;
    if (this.#pipeline.simulated && !this.#demo && hasInstruments(this.settings())) {
      this.#pipeline.close().catch((error: unknown) => this.logFault(error));
      this.#pipeline = this.#openPipeline(this.#archives.site);
    } else this.#pipeline.apply(this.settings());
    if (this.#settings.leavesFileAlone) this.notify('This is a demo on a real station, so settings are not saved.');
    this.#revisions.settings++;
    rememberSettings(this.#pipeline.archive, this.settings());
    this.record(changeEvent(kind, why, changes));
    this.update();
  }

  /** Resolves once the settings file is up to date, or an alarm says why it is not. */
  async settingsSaved(): Promise<void> {
    await this.#settings.save();
    if (this.#settings.problem) this.update();
  }

  record({ timeMs = this.clock.nowMs(), ...body }: EventBody & { timeMs?: number }, source?: ArchiveSource): void {
    const event = { ...body, timeMs };
    const writer = this.#writer(source);
    writer.add({ event });
    // An alarm is written with the state that it belongs to, in one transaction.
    if (event.kind !== 'alarm') writer.flush();
    this.log(event.kind === 'alarm' ? `${event.title} ${event.transition}: ${event.text}` : event.text);
    this.archiveChanged();
    // Listeners run once the state shows what the event tells of.
    queueMicrotask(() => this.#events.emit(event));
  }

  archiveChanged(): void {
    this.#revisions.archive++;
    this.#queueUpdate();
  }

  notify(text: string, audience?: Pick<Notice, 'shared'>): void {
    this.#annunciator.notify(text, audience);
    this.#queueUpdate();
  }

  onState(listener: (state: State) => void): Cancel {
    return this.#states.add(listener);
  }

  onEvent(listener: (event: ArchivedEvent) => void): Cancel {
    return this.#events.add(listener);
  }

  onClose(cleanUp: () => void | Promise<void>): void {
    this.#cleanUps.push(cleanUp);
  }

  /** Works the state out afresh and sends it. If that fails nothing is sent, so the screens say that they are blind. */
  update(): void {
    if (this.#closing) return;
    this.#cancelHeartbeat?.();
    this.#cancelHeartbeat = this.clock.after(HEARTBEAT_MS, () => this.update());
    try {
      // The pipeline writes its own archive.
      if (this.#pipeline.simulated) this.#archives.site.flush();
      const evaluated = this.#pipeline.evaluate(this.#settings.problem);
      this.#state = { ...evaluated, ...this.#annunciator.settle(evaluated.alarms), revisions: { ...this.#revisions } };
    } catch (error) {
      // A screen that reconnects, or comes into sight, is still given the last state.
      this.#state = { ...this.#state, outdated: true };
      throw error;
    }
    this.#states.emit(this.#state);
  }

  close(): Promise<void> {
    return (this.#closing ??= this.#shutDown());
  }

  /** The stop is in the archive before the first wait, since Windows may end the process there. */
  async #shutDown(): Promise<void> {
    this.#cancelHeartbeat?.();
    const parts = [...this.#cleanUps, () => this.#pipeline.close()].map(async (close) => close());
    this.record({ kind: 'station', text: STOPPED });
    // A port or a file that never lets go must not keep the archive from being closed.
    await new Promise<void>((resolve) => {
      const cancel = this.clock.after(PARTS_CLOSE_MS, () => {
        this.log('A port or a file did not close in time, and was left open');
        resolve();
      });
      void Promise.allSettled(parts).then(() => (cancel(), resolve()));
    });
    const unwritten = await this.#archives.close();
    if (unwritten > 0) this.log(`Stopped with ${unwritten} records that could not be written`);
    await this.#log.written();
  }

  #tellOfHandEdits({ kept, overwritten }: HandEdits): void {
    if (kept.length > 0) this.notify(`Edits in the settings file wait for the next start: ${describeChanges(kept)}.`);
    if (overwritten.length === 0) return;
    const event = changeEvent('settings', 'A later change replaced an edit in the settings file', overwritten);
    this.record(event);
    this.notify(`${event.text}.`);
  }

  #openPipeline(archive: ArchiveWriter): SkyPipeline {
    // A pipeline may record before it has been made the station's own.
    const source = archive === this.#archives.site ? 'site' : 'station';
    return new SkyPipeline({
      archive,
      clock: this.clock,
      settings: this.settings(),
      log: this.log,
      openLink: this.#openLink,
      onChange: () => this.#queueUpdate(),
      onTransition: (transition, audible) => {
        this.record({ kind: 'alarm', ...transition }, source);
        if (audible) this.#annunciator.sound(transition.severity);
      },
      onClockStep: (stepMs) => {
        const text = `The computer’s clock was set ${stepMs < 0 ? 'back' : 'forward'} by ${duration(Math.abs(stepMs) / 1000)}`;
        this.record({ kind: 'clock', text, stepMs }, source);
        this.notify(text);
      },
      onBandUsable: (band) => {
        this.record({ kind: 'station', text: `${band} is usable again` });
        this.notify(`${band} is usable again`, { shared: true });
        this.#annunciator.sound('notice');
      },
    });
  }

  #writer(source?: ArchiveSource): ArchiveWriter {
    return source === 'site' ? this.#archives.site : this.#pipeline.archive;
  }

  #queueUpdate(): void {
    if (this.#updateQueued) return;
    this.#updateQueued = true;
    queueMicrotask(() => {
      this.#updateQueued = false;
      this.update();
    });
  }

  logFault(error: unknown): void {
    this.log(`Internal error: ${error instanceof Error ? error.stack : messageOf(error)}`);
  }
}
