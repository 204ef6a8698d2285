import type { Cancel, Clock } from '../../app/clock';
import type { ArchiveSource } from '../../app/commands/define';
import { messageOf } from '../../app/errors';
import type { ArchivedEvent, EventBody } from '../../app/events';
import type { Settings } from '../../app/settings';
import type { State } from '../../app/state';
import type { ArchiveKeeper } from '../archive/keeper';
import type { RunJob } from '../jobs/runner';
import type { Paths } from '../paths';
import { Annunciator } from './annunciator';
import { Archives } from './archives';
import type { Desktop, StationContext } from './context';
import { Listeners } from './listeners';
import { diagnosticLog } from './log';
import { changedSections, SettingsKeeper } from './settings-keeper';
import { Watch } from './watch';

/** With no reading to prompt it, the state is still worked out and sent this often: it is the screens' heartbeat. */
const HEARTBEAT_MS = 1100;
const SETTINGS_RETRY_MS = 10_000;

export interface StationOptions extends Paths {
  clock: Clock;
  runJob: RunJob;
  demo?: boolean;
  desktop?: Desktop;
}

const hasInstruments = ({ instruments }: Settings) => Object.values(instruments).some(Boolean);

/** Readings in; conditions, alarms and state out. It needs no window. */
export class Station implements StationContext {
  readonly clock: Clock;
  readonly dataDir: string;
  readonly settingsFile: string;
  readonly desktop: Desktop | null;
  readonly runJob: RunJob;
  readonly log: (message: string) => void;
  readonly #demo: boolean;
  readonly #settings: SettingsKeeper;
  readonly #archives: Archives;
  readonly #annunciator: Annunciator;
  readonly #states = new Listeners<State>((error) => this.logFault(error));
  readonly #events = new Listeners<ArchivedEvent>((error) => this.logFault(error));
  readonly #cleanUps: (() => void | Promise<void>)[] = [];
  readonly #revisions = { settings: 0, archive: 0 };
  #watch: Watch;
  #state!: State;
  #cancelHeartbeat?: Cancel;
  #updateQueued = false;
  #closing: Promise<void> | null = null;

  constructor(options: StationOptions) {
    ({ clock: this.clock, dataDir: this.dataDir, settingsFile: this.settingsFile, runJob: this.runJob } = options);
    this.desktop = options.desktop ?? null;
    this.#demo = options.demo ?? false;
    this.log = diagnosticLog(this.dataDir, this.clock);
    this.#annunciator = new Annunciator(this.clock);
    this.#settings = new SettingsKeeper(this.settingsFile);
    // What is tried in a demo must not be waiting for the real station at its next start.
    this.#settings.leavesFileAlone = this.#demo && hasInstruments(this.settings());
    this.#archives = new Archives(this.dataDir, this.clock);
    // Screens that outlive a restart must see that what they hold is out of date.
    this.#revisions.settings = this.#revisions.archive = this.clock.nowMs();
    const isNew = !hasInstruments(this.settings()) && !this.#archives.hasMeasured();
    this.#watch = this.#openWatch(this.#demo || isNew ? this.#archives.openSimulator() : this.#archives.site);
    this.record({ kind: 'station', text: 'Monitoring started' });
    this.onClose(this.clock.every(SETTINGS_RETRY_MS, () => this.#settings.problem && this.#settings.save()));
    this.update();
  }

  get watch(): Watch {
    return this.#watch;
  }

  settings(): Settings {
    return this.#settings.current;
  }

  state(): State {
    return this.#state;
  }

  acquisition() {
    return this.#watch.acquisition;
  }

  archive(source?: ArchiveSource) {
    return this.#keeper(source).reader;
  }

  changeSettings(change: Partial<Settings>, why?: string, kind: 'settings' | 'target' = 'settings'): void {
    const before = this.settings();
    this.#settings.change(change);
    const sections = changedSections(before, this.settings());
    if (sections.length === 0) return;
    if (this.#watch.simulated && !this.#demo && hasInstruments(this.settings())) {
      this.#watch.close().catch((error: unknown) => this.logFault(error));
      this.#watch = this.#openWatch(this.#archives.site);
    } else this.#watch.apply(this.settings());
    if (this.#settings.leavesFileAlone) this.notify('This is a demo on a real station, so settings are not saved.');
    this.#revisions.settings++;
    this.record({ kind, text: why ?? `Changed the settings: ${sections.join(', ')}` });
    this.update();
  }

  record({ timeMs = this.clock.nowMs(), ...body }: EventBody & { timeMs?: number }, source?: ArchiveSource): void {
    const event = { ...body, timeMs };
    const keeper = this.#keeper(source);
    keeper.add({ event });
    // An alarm is written with the state that it belongs to, in one transaction.
    if (event.kind !== 'alarm') keeper.flush();
    this.log(event.kind === 'alarm' ? `${event.title} ${event.transition}: ${event.text}` : event.text);
    this.archiveChanged();
    // Listeners run once the state shows what the event tells of.
    queueMicrotask(() => this.#events.emit(event));
  }

  archiveChanged(): void {
    this.#revisions.archive++;
    this.#queueUpdate();
  }

  notify(text: string): void {
    this.#annunciator.notify(text);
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
    this.#archives.site.flush();
    const evaluated = this.#watch.evaluate(this.#settings.problem);
    this.#state = { ...evaluated, ...this.#annunciator.settle(evaluated.alarms), revisions: { ...this.#revisions } };
    this.#states.emit(this.#state);
  }

  close(): Promise<void> {
    return (this.#closing ??= this.#shutDown());
  }

  async #shutDown(): Promise<void> {
    this.#cancelHeartbeat?.();
    await Promise.allSettled(this.#cleanUps.map(async (cleanUp) => cleanUp()));
    await this.#watch.close();
    this.record({ kind: 'station', text: 'Monitoring stopped' });
    const unwritten = this.#archives.close();
    if (unwritten > 0) this.log(`Stopped with ${unwritten} records that could not be written`);
  }

  #openWatch(archive: ArchiveKeeper): Watch {
    return new Watch({
      archive,
      clock: this.clock,
      settings: this.settings(),
      log: this.log,
      onChange: () => this.#queueUpdate(),
      onTransition: (transition, audible) => {
        this.record({ kind: 'alarm', ...transition });
        if (audible) this.#annunciator.sound(transition.severity);
      },
      onBandUsable: (band) => {
        this.record({ kind: 'station', text: `${band} is usable again` });
        this.notify(`${band} is usable again`);
        this.#annunciator.sound('notice');
      },
    });
  }

  #keeper(source?: ArchiveSource): ArchiveKeeper {
    return source === 'site' ? this.#archives.site : this.#watch.archive;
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
