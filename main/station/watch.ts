import { AlarmBook, type BookListener, type SavedAlarms } from '../../app/alarms/book';
import { judge } from '../../app/alarms/judge';
import type { Moment } from '../../app/alarms/lifecycle';
import { HOUR_MS, MINUTE_MS, type Clock } from '../../app/clock';
import { conditionsOf } from '../../app/conditions';
import { messageOf } from '../../app/errors';
import { entriesOf, type Measurement, type Quantity, type Values } from '../../app/quantities';
import { RecentSky } from '../../app/recent-sky';
import { sigmaOf } from '../../app/refraction/conversion';
import type { Settings } from '../../app/settings';
import { bandsDiffer, setupOf, type Setup } from '../../app/setup';
import type { State } from '../../app/state';
import type { ArchiveKeeper } from '../archive/keeper';
import type { Acquisition } from '../instruments/acquisition';
import { openInstruments } from '../instruments/instruments';
import { openSimulator, simulatedHistory } from '../instruments/simulator';

const SIMULATED_PAST_MS = 30 * HOUR_MS;
const BURST_MS = 1000;

export interface WatchOptions extends BookListener {
  clock: Clock;
  settings: Settings;
  archive: ArchiveKeeper;
  /** Something happened that the screens should see. */
  onChange: () => void;
  log: (message: string) => void;
}

/** One sky, real or simulated: its instruments, its archive and its alarms. The two kinds share none of these. */
export class Watch {
  readonly acquisition: Acquisition;
  readonly alarms: AlarmBook;
  readonly archive: ArchiveKeeper;
  readonly simulated: boolean;
  readonly #recent = new RecentSky();
  readonly #lastTimesMs = new Map<Quantity, number>();
  #settings: Settings;
  #setup: Setup;
  #shown: Values = {};
  #bandsChanged = false;
  #saveAlarmsAtMs = Infinity;

  constructor(private readonly options: WatchOptions) {
    const { clock, settings, archive, onChange, log } = options;
    this.archive = archive;
    this.simulated = archive.reader.location.simulated;
    this.#settings = settings;
    this.#setup = setupOf(settings);
    this.alarms = new AlarmBook({
      onBandUsable: (band) => options.onBandUsable(band),
      onTransition: (transition, audible) => {
        this.#saveAlarmsAtMs = -Infinity;
        options.onTransition(transition, audible);
      },
    });
    if (this.simulated) this.#inventPast();
    else archive.add({ setup: this.#setup, timeMs: clock.nowMs() });
    archive.flush();
    this.#resume();
    this.acquisition = (this.simulated ? openSimulator : openInstruments)({
      clock,
      settings,
      log,
      onLinkChange: onChange,
      onMeasurement: (measurement) => {
        const values = this.#store(measurement);
        this.#recent.add(clock.monotonicMs(), values);
        // Seeing goes to the gauges at once. A slow quantity that is already shown rides with the next state,
        // within about a second, since each state costs the screen a frame.
        if ('sigmaArcsec' in values || Object.keys(values).some((quantity) => !(quantity in this.#shown))) onChange();
      },
    });
  }

  now(): Moment {
    return { wallMs: this.options.clock.nowMs(), monotonicMs: this.options.clock.monotonicMs() };
  }

  apply(settings: Settings): void {
    const setup = setupOf(settings);
    if (JSON.stringify(setup) !== JSON.stringify(this.#setup)) this.archive.add({ setup, timeMs: this.now().wallMs });
    this.#bandsChanged ||= bandsDiffer(setup, this.#setup);
    this.#settings = settings;
    this.#setup = setup;
    this.acquisition.apply(settings);
  }

  /** Whatever this returns is in the archive already, or an alarm says why not. */
  evaluate(settingsProblem: string | null): Omit<State, 'notices' | 'annunciation' | 'revisions'> {
    const now = this.now();
    const rules = this.#settings.alarms;
    this.archive.flush();
    const setAside = this.archive.takeSetAside();
    if (setAside) this.archive.add({ setup: this.#setup, timeMs: now.wallMs });
    const storage = { archive: this.archive.problem, settings: settingsProblem, setAside };
    const instruments = this.acquisition.health();
    const variability = this.#recent.variability(now.monotonicMs);
    this.#shown = this.acquisition.current();
    const conditions = conditionsOf(this.#shown, variability, this.#setup, now.wallMs);
    this.alarms.step(judge({ conditions, instruments, storage }, rules), rules, now, this.#bandsChanged);
    this.#bandsChanged = false;
    if (now.monotonicMs >= this.#saveAlarmsAtMs) this.#saveAlarms(now);
    this.archive.flush();
    const target = this.#settings.target;
    return { simulated: this.simulated, target, ...conditions, instruments, alarms: this.alarms.list(rules, now) };
  }

  async close(): Promise<void> {
    this.#saveAlarms(this.now());
    await this.acquisition.close();
  }

  #saveAlarms(now: Moment): void {
    const saved = this.alarms.save(now);
    this.archive.add({ key: 'alarms', value: saved });
    // Saved again each minute, so that a shelf runs down even through crashes.
    this.#saveAlarmsAtMs = saved.alarms.length > 0 ? now.monotonicMs + MINUTE_MS : Infinity;
  }

  #store({ timeMs: arrivedMs, values, holdS }: Measurement): Values {
    const sigmaArcsec = sigmaOf(values, this.#setup.conversion);
    const stored = sigmaArcsec === null ? values : { ...values, sigmaArcsec };
    for (const [quantity, value] of entriesOf(stored)) {
      // Lines that arrive in one burst keep their order, a millisecond apart.
      const lastMs = this.#lastTimesMs.get(quantity) ?? -Infinity;
      const timeMs = arrivedMs <= lastMs && lastMs - arrivedMs < BURST_MS ? lastMs + 1 : arrivedMs;
      this.#lastTimesMs.set(quantity, timeMs);
      this.archive.add({ reading: { timeMs, quantity, value, holdS } });
    }
    return stored;
  }

  #inventPast(): void {
    const toMs = this.now().wallMs;
    const span = { fromMs: toMs - SIMULATED_PAST_MS, toMs };
    this.archive.add({ setup: this.#setup, timeMs: span.fromMs });
    for (const measurement of simulatedHistory(this.#settings, span)) this.#store(measurement);
    while (this.archive.heldCount > 0 && !this.archive.problem) this.archive.flush();
  }

  /** Takes up the alarms and the last minutes of sky where the previous run left them. */
  #resume(): void {
    const now = this.now();
    const { reader } = this.archive;
    try {
      const saved = reader.recall('alarms') as SavedAlarms | undefined;
      if (saved) this.alarms.restore(saved, now);
      this.#saveAlarmsAtMs = now.monotonicMs;
      const span = { fromMs: now.wallMs - 10 * MINUTE_MS, toMs: now.wallMs };
      for (const { timeMs, quantity, value } of reader.readings(span, ['humidityPct', 'sigmaArcsec'])) {
        this.#recent.add(now.monotonicMs - (now.wallMs - timeMs), { [quantity]: value });
      }
    } catch (error) {
      this.options.log(`Could not read the last run's alarms: ${messageOf(error)}`);
    }
  }
}
