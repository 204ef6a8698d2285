<script lang="ts">
  import { MAX_NOTE_LENGTH, type NightLog } from '../../app/commands/night-log';
  import { timeWithin } from '../../app/night/dates';
  import { attempt } from '../controls/toast.svelte';
  import { call } from '../station/call';
  import { station } from '../station/station.svelte';
  import { trySnapshot } from './snapshot';

  /** `onadded` is given the night that the entry went to. */
  let { log, onadded }: { log: NightLog | null; onadded: (night: string) => void } = $props();
  let text = $state('');
  let time = $state('');
  let busy = $state(false);

  async function add(save: (log: NightLog) => Promise<boolean>, isTimed: boolean) {
    const shown = log;
    if (busy || !shown) return;
    busy = true;
    if (await save(shown)) {
      text = time = '';
      onadded(isTimed ? shown.night : shown.currentNight);
    }
    busy = false;
  }

  function addNote(event: SubmitEvent) {
    event.preventDefault();
    const isTimed = time.trim() !== '';
    const save = ({ logSpan }: NightLog) =>
      attempt(() =>
        call('addNote', {
          text,
          timeMs: isTimed ? timeWithin(time, logSpan, station.nowMs()) : undefined,
          source: station.source,
        }),
      );
    void add(save, isTimed);
  }

  async function snapshot() {
    const saved = await trySnapshot({ note: text });
    // The present belongs to the station's own archive.
    if (saved) station.source = 'station';
    return saved;
  }
</script>

<form class="stack" onsubmit={addNote}>
  <div>
    <label class="field"><span>Note</span><input maxlength={MAX_NOTE_LENGTH} bind:value={text} /></label>
    <label class="field"><span>Time, UT</span><input placeholder="now" maxlength="8" bind:value={time} /></label>
  </div>
  <p class="row">
    <button class="primary" disabled={text.trim() === '' || !log}>Add note</button>
    <button type="button" disabled={time.trim() !== '' || !log} onclick={() => add(snapshot, false)}>
      Snapshot now{text.trim() ? ', with this note' : ''}
    </button>
  </p>
</form>

<style>
  div {
    display: grid;
    grid-template-columns: minmax(0, 1fr) 5rem;
    gap: 0.4rem;
  }
</style>
