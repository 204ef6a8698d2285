import type { ArchiveSource } from '../../app/commands/define';
import type { Session } from '../../app/commands/station';
import { evaluateSky } from '../../app/sky/evaluate-sky';
import type { State } from '../../app/station/state';
import { setupFollowing, type TelescopeState } from '../../app/telescope/source';
import { call } from './call';
import { transport } from './transport';

/** Three missed heartbeats. */
const LOST_AFTER_MS = 3500;

let received = $state.raw<State>();
let session = $state.raw<Session>();
let lost = $state(false);
let shouldBeReady = $state(false);

/** The station, as this screen knows it. Views are mounted only once it is `ready`. */
class StationView {
  readonly ready = $derived(received !== undefined && session !== undefined);
  /** No state is coming, or this screen has waited too long for the settings that it needs to show one. */
  readonly lost = $derived(lost || (shouldBeReady && !this.ready));
  readonly session = $derived(session as Session);
  readonly settings = $derived(this.session.settings);
  /** As text, so that the setup changes only with a slew, and not with each state. */
  readonly #telescope = $derived(JSON.stringify(received?.telescope ?? null));
  readonly setup = $derived(setupFollowing(this.settings, JSON.parse(this.#telescope) as TelescopeState | null));
  readonly readOnly = $derived(this.session.paths === null);
  readonly desktop = $derived(this.session.desktop && location.protocol === 'app:');
  /** While the station is lost, every measured value here is null. */
  readonly state = $derived.by((): State => {
    const state = received as State;
    if (!lost) return state;
    return { ...state, ...evaluateSky({}, this.setup, state.timeMs), elevationDeg: null, notices: [] };
  });
  readonly isSeeingHeld = $derived(!lost && this.state.instruments.phase.held === true);
  readonly simulated = $derived(this.state.simulated);
  /** Changes when stored data has changed, other than by a new reading. */
  readonly archiveRevision = $derived(this.state.revisions.archive);
  /** Which archive the views of past data show. It matters only while the simulator runs: see ArchiveSwitch. */
  source = $state<ArchiveSource>('station');

  /** The station's time, read without subscribing to every new state. */
  nowMs(): number {
    return latestTimeMs;
  }
}

export const station = new StationView();

let latestTimeMs = 0;
let sessionRevision: number | null = null;

async function fetchSession(revision: number): Promise<void> {
  sessionRevision = revision;
  try {
    const reply = await transport.send('session', {});
    if ('error' in reply && reply.reason !== 'forbidden') throw new Error(reply.error);
    const fetched = 'error' in reply ? await call('sharedSession', {}) : (reply.result as Session);
    if (sessionRevision === revision) session = fetched;
  } catch {
    // The next state asks again.
    sessionRevision = null;
  }
}

export function connect(): void {
  setTimeout(() => (shouldBeReady = true), LOST_AFTER_MS);
  const watch = () => setTimeout(() => (lost = true), LOST_AFTER_MS);
  let watchdog = watch();
  transport.onState((state) => {
    clearTimeout(watchdog);
    watchdog = watch();
    lost = state.outdated === true;
    latestTimeMs = state.timeMs;
    received = state;
    if (state.revisions.settings !== sessionRevision) void fetchSession(state.revisions.settings);
  });
}
