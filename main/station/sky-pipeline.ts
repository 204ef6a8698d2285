import type { AlarmListener, Alarms, SavedAlarms } from '../../app/alarms/alarms';
import type { ChannelPast } from '../../app/channels/quantity-channel';
import { HOUR_MS, MINUTE_MS, momentOf, type Clock, type Moment, type Span } from '../../app/common/clock';
import { messageOf } from '../../app/common/errors';
import { ROLES } from '../../app/quantities/roles';
import { isUsable, usableValues, type Samples } from '../../app/quantities/sample';
import type { Quantity } from '../../app/quantities/table';
import { entriesOf, type Values } from '../../app/quantities/values';
import type { Settings } from '../../app/settings/settings';
import { setupOf } from '../../app/settings/setup';
import type { Conditions } from '../../app/sky/conditions';
import { withDerivedSamples } from '../../app/sky/derived';
import { evaluateSky } from '../../app/sky/evaluate-sky';
import type { Setup } from '../../app/sky/setup';
import type { State } from '../../app/station/state';
import { Watch } from '../../app/station/watch';
import { Follower, type Following } from '../../app/telescope/follower';
import { currentAlarms } from '../archive/format-1';
import type { ArchiveWriter } from '../archive/writer';
import type { Acquisition } from '../instruments/acquisition';
import type { AcquisitionOptions } from '../instruments/acquisition-options';
import { measuredRoles, openInstruments } from '../instruments/instruments';
import type { OpenLink } from '../instruments/links/link';
import { openSimulator, simulatedHistory } from '../instruments/simulator';
import { LEAST_STEP_MS, Recorder } from './recorder';

const SIMULATED_PAST_MS = 30 * HOUR_MS;

const verdictsOf = ({ bands }: Conditions) => bands.map(({ dominated, closed }) => `${dominated} ${closed}`).join();

export interface SkyPipelineOptions extends AlarmListener {
  clock: Clock;
  settings: Settings;
  archive: ArchiveWriter;
  /** Something happened that the screens should see. */
  onChange: () => void;
  onClockStep: (stepMs: number) => void;
  log: (message: string) => void;
  openLink?: OpenLink;
}

/** One sky, real or simulated: its instruments, its archive and its alarms. The two kinds share none of these. */
export class SkyPipeline {
  readonly acquisition: Acquisition;
  readonly alarms: Alarms;
  readonly archive: ArchiveWriter;
  readonly simulated: boolean;
  readonly follower = new Follower();
  readonly #watch: Watch;
  readonly #recorder: Recorder;
  #settings: Settings;
  #setup: Setup;
  #shown: Values = {};
  #shownVerdicts = '';
  #saveAtMs = Infinity;
  /** As the archive's memory has it. */
  #savedFollowing = JSON.stringify(this.follower.save());
  readonly #forerunners = new Map<Quantity, { past: ChannelPast }>();
  #shownStillness = '';
  #followed?: Setup;

  constructor(private readonly options: SkyPipelineOptions) {
    const { clock, settings, archive, onChange, log } = options;
    this.archive = archive;
    this.simulated = archive.reader.location.simulated;
    this.#settings = settings;
    this.#setup = this.#withMeasures(setupOf(settings));
    this.#watch = new Watch({
      onBandUsable: (band) => options.onBandUsable(band),
      onTransition: (transition, audible) => {
        this.#saveAtMs = -Infinity;
        options.onTransition(transition, audible);
      },
    });
    this.alarms = this.#watch.alarms;
    const toMs = clock.nowMs();
    const fromMs = this.simulated ? toMs - SIMULATED_PAST_MS : toMs;
    this.#recorder = new Recorder(
      { ...options, onClockStep: (stepMs) => this.#clockStepped(stepMs) },
      this.#setup,
      fromMs,
    );
    if (this.simulated) this.#inventPast({ fromMs, toMs });
    archive.flush();
    this.#resume();
    const open = this.simulated ? openSimulator : openInstruments;
    const acquisitionOptions: AcquisitionOptions = {
      clock,
      settings,
      log,
      origin: this.simulated ? 'simulated' : 'measured',
      forerunners: this.#forerunners,
      onLinkChange: onChange,
      onMeasurement: (measurement) => {
        const values = usableValues(this.#recorder.measurement(measurement));
        this.#watch.recent.add(clock.monotonicMs(), values);
        // Seeing, and an opacity that changes a verdict, go to the gauges at once. Any other quantity that is already
        // shown is sent with the next state, within about a second, because each state makes the screen redraw.
        const isNew = Object.keys(values).some((quantity) => !(quantity in this.#shown));
        if ('sigmaArcsec' in values || isNew || ('tau225' in values && this.#verdictsHaveChanged())) onChange();
      },
    };
    this.acquisition = open(acquisitionOptions, options.openLink);
  }

  now(): Moment {
    return momentOf(this.options.clock);
  }

  apply(settings: Settings): void {
    this.#settings = settings;
    this.#followed = undefined;
    this.acquisition.apply(settings);
    this.#follow();
  }

  /** Whatever this returns is in the archive already, or an alarm says why not. */
  evaluate(settingsProblem: string | null): Omit<State, 'notices' | 'annunciation' | 'revisions'> {
    const now = this.now();
    this.#recorder.followClock();
    const { telescope, health } = this.#follow();
    const samples = this.#samples();
    this.#recorder.agreeWith(samples);
    const stillness = entriesOf(samples)
      .flatMap(([quantity, sample]) => (sample.stillness ? quantity + sample.stillness : []))
      .join();
    if (stillness !== this.#shownStillness) [this.#shownStillness, this.#saveAtMs] = [stillness, -Infinity];
    this.archive.flush();
    const setAside = this.archive.takeSetAside();
    if (setAside) {
      this.#recorder.setup();
      this.alarms.restate('resumed', now.wallMs);
    }
    const storage = {
      archive: this.archive.problem,
      settings: settingsProblem,
      setAside,
      log: this.archive.logProblem,
    };
    const instruments = { ...this.acquisition.health(), ...(health && { telescope: health }) };
    const setup = this.#setup;
    const { readBy = 'humidity', configured } = instruments.humidity;
    const humiditySensor = configured ? JSON.stringify(this.#settings.instruments[readBy] ?? 'simulated') : null;
    const inputs = { samples, setup, humiditySensor, instruments, storage };
    const { conditions, alarms, overall } = this.#watch.step(inputs, this.#settings.alarms, now);
    this.#shown = usableValues(samples);
    this.#shownVerdicts = verdictsOf(conditions);
    if (now.monotonicMs >= this.#saveAtMs) this.#saveForRestart(now);
    if (this.archive.heldCount > 0) this.archive.flush();
    const target = setup.target?.name ?? null;
    return {
      simulated: this.simulated,
      target,
      ...(telescope && { telescope }),
      ...conditions,
      examples: setup.examples ?? null,
      instruments,
      alarms,
      overall,
    };
  }

  async close(): Promise<void> {
    this.#saveForRestart(this.now());
    this.#recorder.stop();
    await this.acquisition.close();
  }

  /** Puts the setup for the telescope's source, or the operator's, in force and on record. */
  #follow(): Following {
    const following = this.follower.at(this.#settings, this.acquisition.feed(), this.options.clock.monotonicMs());
    if (following.setup !== this.#followed) {
      const setup = this.#withMeasures((this.#followed = following.setup));
      if (JSON.stringify(setup) !== JSON.stringify(this.#setup)) this.#recorder.setup(setup);
      this.#setup = setup;
    }
    const saved = this.follower.save();
    const text = JSON.stringify(saved);
    if (text !== this.#savedFollowing) this.archive.add({ key: 'telescope', value: saved });
    this.#savedFollowing = text;
    return following;
  }

  #withMeasures(setup: Setup): Setup {
    return { ...setup, measures: this.simulated ? [...ROLES] : measuredRoles(this.#settings) };
  }

  #samples(): Samples {
    return withDerivedSamples(this.acquisition.samples(), this.#setup);
  }

  #verdictsHaveChanged(): boolean {
    return verdictsOf(evaluateSky(this.#samples(), this.#setup, this.now().wallMs)) !== this.#shownVerdicts;
  }

  #clockStepped(stepMs: number): void {
    const { wallMs } = this.now();
    this.alarms.restate('suspended', wallMs - stepMs);
    this.options.onClockStep(stepMs);
    this.alarms.restate('resumed', wallMs);
    this.#saveAtMs = -Infinity;
  }

  #saveForRestart(now: Moment): void {
    const saved = this.alarms.save(now);
    this.archive.add({ key: 'alarms', value: saved });
    this.archive.add({
      key: 'channels',
      value: [...this.#forerunners].map(([quantity, { past }]) => [quantity, past]),
    });
    // Saved again each minute, so that a shelf runs down, and the time of the last run is known, even through crashes.
    this.#saveAtMs = now.monotonicMs + MINUTE_MS;
  }

  #inventPast(span: Span): void {
    for (const measurement of simulatedHistory(this.#settings, span)) this.#recorder.measurement(measurement);
    while (this.archive.heldCount > 0 && !this.archive.problem) this.archive.flush();
  }

  /** Takes up the alarms and the last minutes of sky where the previous run left them. */
  #resume(): void {
    const now = this.now();
    const { reader } = this.archive;
    try {
      this.follower.restore(reader.recall('telescope') ?? {}, now.monotonicMs);
      this.#savedFollowing = JSON.stringify(this.follower.save());
      for (const [quantity, past] of (reader.recall('channels') ?? []) as [Quantity, ChannelPast][])
        this.#forerunners.set(quantity, { past });
      const saved = reader.recall('alarms') as SavedAlarms | undefined;
      if (saved) this.alarms.restore(currentAlarms(saved), now);
      if (saved && saved.savedAtMs - now.wallMs >= LEAST_STEP_MS) this.#clockStepped(now.wallMs - saved.savedAtMs);
      this.#saveAtMs = now.monotonicMs;
      const span = { fromMs: now.wallMs - 10 * MINUTE_MS, toMs: now.wallMs };
      for (const { timeMs, quantity, value, origin, quality } of reader.readings(span, [
        'humidityPct',
        'sigmaArcsec',
      ])) {
        if (origin === 'imported' || !isUsable({ quality })) continue;
        this.#watch.recent.add(now.monotonicMs - (now.wallMs - timeMs), { [quantity]: value });
      }
    } catch (error) {
      this.options.log(`Could not read the last run's alarms: ${messageOf(error)}`);
    }
  }
}
