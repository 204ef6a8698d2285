import type { ArchiveSource } from '../../app/commands/define';
import type { Session } from '../../app/commands/station';
import { conditionsOf } from '../../app/conditions';
import { setupOf } from '../../app/setup';
import type { State } from '../../app/state';
import { call } from './call';
import { transport } from './transport';

/** Three missed heartbeats. */
const LOST_AFTER_MS = 3500;

let received = $state.raw<State>();
let session = $state.raw<Session>();
let lost = $state(false);

/** The station, as this screen knows it. Views are mounted only once it is `ready`. */
class StationView {
  readonly ready = $derived(received !== undefined && session !== undefined);
  readonly lost = $derived(lost);
  readonly session = $derived(session as Session);
  readonly settings = $derived(this.session.settings);
  readonly setup = $derived(setupOf(this.settings));
  readonly readOnly = $derived(this.session.paths === null);
  readonly desktop = $derived(this.session.desktop && location.protocol === 'app:');
  /** While the station is lost, every measured value here is null. */
  readonly state = $derived.by((): State => {
    const state = received as State;
    if (!lost) return state;
    return { ...state, ...conditionsOf({}, state, this.setup, state.timeMs), elevationDeg: null, notices: [] };
  });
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
  const watch = () => setTimeout(() => (lost = true), LOST_AFTER_MS);
  let watchdog = watch();
  transport.onState((state) => {
    clearTimeout(watchdog);
    watchdog = watch();
    lost = false;
    latestTimeMs = state.timeMs;
    received = state;
    if (state.revisions.settings !== sessionRevision) void fetchSession(state.revisions.settings);
  });
}
