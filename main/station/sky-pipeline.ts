import { Alarms, type AlarmListener, type SavedAlarms } from '../../app/alarms/alarms';
import { evaluateRules } from '../../app/alarms/evaluate-rules';
import type { Moment } from '../../app/alarms/lifecycle';
import { overallOf } from '../../app/alarms/overall';
import { HOUR_MS, MINUTE_MS, type Clock, type Span } from '../../app/common/clock';
import { messageOf } from '../../app/common/errors';
import { isUsable, usableValues, type Samples } from '../../app/quantities/sample';
import { entriesOf, type Values } from '../../app/quantities/values';
import { sigmaOf } from '../../app/refraction/conversion';
import type { Settings } from '../../app/settings/settings';
import { setupOf } from '../../app/settings/setup';
import type { Conditions } from '../../app/sky/conditions';
import { evaluateSky } from '../../app/sky/evaluate-sky';
import { tauOf } from '../../app/sky/opacity';
import { RecentSky } from '../../app/sky/recent-sky';
import type { Setup } from '../../app/sky/setup';
import type { State } from '../../app/station/state';
import { Follower, type Following, type SavedPush } from '../../app/telescope/follower';
import type { ArchiveWriter } from '../archive/writer';
import type { Acquisition } from '../instruments/acquisition';
import type { AcquisitionOptions } from '../instruments/acquisition-options';
import { openInstruments } from '../instruments/instruments';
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
  readonly #recent = new RecentSky();
  readonly #recorder: Recorder;
  #settings: Settings;
  #setup: Setup;
  #shown: Values = {};
  #shownVerdicts = '';
  #saveAlarmsAtMs = Infinity;
  #savedPushText = 'null';

  constructor(private readonly options: SkyPipelineOptions) {
    const { clock, settings, archive, onChange, log } = options;
    this.archive = archive;
    this.simulated = archive.reader.location.simulated;
    this.#settings = settings;
    this.#setup = setupOf(settings);
    this.alarms = new Alarms({
      onBandUsable: (band) => options.onBandUsable(band),
      onTransition: (transition, audible) => {
        this.#saveAlarmsAtMs = -Infinity;
        options.onTransition(transition, audible);
      },
    });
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
      onLinkChange: onChange,
      onMeasurement: (measurement) => {
        const values = this.#recorder.measurement(measurement);
        this.#recent.add(clock.monotonicMs(), values);
        // Seeing, and an opacity that changes a verdict, go to the gauges at once. Any other quantity that is already
        // shown is sent with the next state, within about a second, because each state makes the screen redraw.
        const isNew = Object.keys(values).some((quantity) => !(quantity in this.#shown));
        if ('sigmaArcsec' in values || isNew || ('tau225' in values && this.#verdictsHaveChanged())) onChange();
      },
    };
    this.acquisition = open(acquisitionOptions, options.openLink);
  }

  now(): Moment {
    return { wallMs: this.options.clock.nowMs(), monotonicMs: this.options.clock.monotonicMs() };
  }

  apply(settings: Settings): void {
    this.#settings = settings;
    this.acquisition.apply(settings);
    this.#follow();
  }

  /** Whatever this returns is in the archive already, or an alarm says why not. */
  evaluate(settingsProblem: string | null): Omit<State, 'notices' | 'annunciation' | 'revisions'> {
    const now = this.now();
    const rules = this.#settings.alarms;
    this.#recorder.followClock();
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
    const { telescope, health } = this.#follow();
    const instruments = { ...this.acquisition.health(), ...(health && { telescope: health }) };
    const variability = this.#recent.variability(now.monotonicMs);
    const samples = this.#samples();
    const usable = usableValues(samples);
    for (const [quantity] of entriesOf(this.#shown)) if (!(quantity in usable)) this.#recorder.withdraw(quantity);
    this.#shown = usable;
    const setup = this.#setup;
    const conditions = evaluateSky(samples, setup, now.wallMs, variability);
    this.#shownVerdicts = verdictsOf(conditions);
    const { readBy = 'humidity', configured } = instruments.humidity;
    const humiditySensor = configured ? JSON.stringify(this.#settings.instruments[readBy] ?? 'simulated') : null;
    const verdicts = evaluateRules({ conditions, samples, setup, humiditySensor, instruments, storage }, rules);
    this.alarms.step(verdicts, rules, now);
    if (now.monotonicMs >= this.#saveAlarmsAtMs) this.#saveAlarms(now);
    if (this.archive.heldCount > 0) this.archive.flush();
    const alarms = this.alarms.list(rules, now);
    const target = setup.target?.name ?? null;
    return {
      simulated: this.simulated,
      target,
      ...(telescope && { telescope }),
      ...conditions,
      examples: setup.examples ?? null,
      instruments,
      alarms,
      overall: overallOf(verdicts, alarms),
    };
  }

  async close(): Promise<void> {
    this.#saveAlarms(this.now());
    this.#recorder.stop();
    await this.acquisition.close();
  }

  /** Puts the setup for the telescope's source, or the operator's, in force and on record. */
  #follow(): Following {
    const feed = this.acquisition.pointing?.() ?? null;
    const following = this.follower.at(this.#settings, feed, this.options.clock.monotonicMs());
    const { setup } = following;
    if (setup !== this.#setup && JSON.stringify(setup) !== JSON.stringify(this.#setup)) this.#recorder.setup(setup);
    this.#setup = setup;
    this.#savePush();
    return following;
  }

  #savePush(): void {
    const push = this.follower.save();
    const text = JSON.stringify(push);
    if (text !== this.#savedPushText) this.archive.add({ key: 'telescope', value: { push } });
    this.#savedPushText = text;
  }

  /** Each sample of the phase monitor also gives one of σ, and each of PWV one of τ225, by the setup now in force. */
  #samples(): Samples {
    const samples = { ...this.acquisition.samples() };
    const { pwvMm, tau225 } = samples;
    if (pwvMm && pwvMm.timeMs > (tau225?.timeMs ?? -Infinity))
      samples.tau225 = { ...pwvMm, value: tauOf({ pwvMm: pwvMm.value }, this.#setup.opacity) ?? NaN };
    const source = samples.phaseRmsDeg ?? samples.pathRmsUm;
    const value = sigmaOf(usableValues(samples), this.#setup.conversion);
    return source && value !== null ? { sigmaArcsec: { ...source, value }, ...samples } : samples;
  }

  #verdictsHaveChanged(): boolean {
    return verdictsOf(evaluateSky(this.#samples(), this.#setup, this.now().wallMs)) !== this.#shownVerdicts;
  }

  #clockStepped(stepMs: number): void {
    const { wallMs } = this.now();
    this.alarms.restate('suspended', wallMs - stepMs);
    this.options.onClockStep(stepMs);
    this.alarms.restate('resumed', wallMs);
    this.#saveAlarmsAtMs = -Infinity;
  }

  #saveAlarms(now: Moment): void {
    const saved = this.alarms.save(now);
    this.archive.add({ key: 'alarms', value: saved });
    // Saved again each minute, so that a shelf runs down, and the time of the last run is known, even through crashes.
    this.#saveAlarmsAtMs = now.monotonicMs + MINUTE_MS;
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
      const { push = null } = (reader.recall('telescope') ?? {}) as { push?: SavedPush | null };
      if (push) this.follower.restore(push, now.monotonicMs);
      this.#savedPushText = JSON.stringify(push);
      const saved = reader.recall('alarms') as SavedAlarms | undefined;
      if (saved) this.alarms.restore(saved, now);
      if (saved && saved.savedAtMs - now.wallMs >= LEAST_STEP_MS) this.#clockStepped(now.wallMs - saved.savedAtMs);
      this.#saveAlarmsAtMs = now.monotonicMs;
      const span = { fromMs: now.wallMs - 10 * MINUTE_MS, toMs: now.wallMs };
      for (const { timeMs, quantity, value, origin, quality } of reader.readings(span, [
        'humidityPct',
        'sigmaArcsec',
      ])) {
        if (origin === 'imported' || !isUsable({ quality })) continue;
        this.#recent.add(now.monotonicMs - (now.wallMs - timeMs), { [quantity]: value });
      }
    } catch (error) {
      this.options.log(`Could not read the last run's alarms: ${messageOf(error)}`);
    }
  }
}
