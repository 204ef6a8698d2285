<script lang="ts">
  import NumberField from '../controls/NumberField.svelte';
  import { attempt } from '../controls/toast.svelte';
  import { call } from '../station/call';
  import { station } from '../station/station.svelte';
  import { typedTime } from './typed-time';

  const { onadded }: { onadded: () => void } = $props();

  let time = $state('');
  /** The band of a signal ratio; empty for pointing jitter. */
  let bandName = $state('');
  let value = $state<number | null>(null);
  let rmsDeg = $state<number | null>(null);
  const band = $derived(station.setup.bands.find(({ name }) => name === bandName));

  async function add() {
    if (value === null || value <= 0) throw new Error('Enter a measurement above 0.');
    if (band && value > 2) throw new Error('A signal ratio is a fraction, such as 0.85.');
    const timeMs = typedTime('Time', time, Math.floor(station.nowMs() / 1000) * 1000);
    const seen = band ? { signalRatio: value, beamArcsec: band.beamArcsec } : { sigmaArcsec: value };
    await call('addMeasurement', { measurement: { timeMs, phaseRmsDeg: rmsDeg ?? undefined, ...seen } });
    [time, value, rmsDeg] = ['', null, null];
    onadded();
  }

  function submit(event: SubmitEvent) {
    event.preventDefault();
    void attempt(add);
  }
</script>

<form onsubmit={submit} aria-label="New measurement">
  <label class="field wide">
    <span>What was measured</span>
    <select bind:value={bandName}>
      <option value="">Pointing jitter, rms on one axis</option>
      {#each station.setup.bands as { name } (name)}<option value={name}>
          Calibrator’s signal ratio at {name}
        </option>{/each}
    </select>
  </label>
  <NumberField
    label={band ? 'Ratio' : 'Jitter'}
    unit={band ? undefined : '″'}
    empty={band ? 'as 0.85' : ''}
    bind:value
  />
  <label class="field"><span>Time (UT, year first)</span><input bind:value={time} placeholder="now" /></label>
  <NumberField label="Monitor’s rms" unit="°" empty="from archive" bind:value={rmsDeg} />
  <button>Add</button>
</form>

<style>
  form {
    display: grid;
    grid-template-columns: 10.5rem minmax(0, 1fr) 7rem;
    align-items: end;
    gap: 0.4rem 0.6rem;
  }
  .wide {
    grid-column: span 2;
  }
</style>
