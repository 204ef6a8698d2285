<script lang="ts">
  import { significant } from '../../app/common/format';
  import { CFA_GEOMETRY, conversionOf } from '../../app/refraction/conversion';
  import type { Settings } from '../../app/settings/settings';
  import NumberField from '../controls/NumberField.svelte';

  let { monitor = $bindable(), dishM }: { monitor: Settings['monitor']; dishM: number } = $props();

  const ORIGINS = {
    memo: 'as published for the CfA monitor at the JCMT',
    geometry: 'from the geometry',
    set: 'as set here',
  };
  const conversion = $derived(conversionOf(monitor, dishM));
</script>

<p>
  σ = <b>{significant(conversion.arcsecPerDegree, 4)}″</b> for each degree of rms phase, {ORIGINS[conversion.origin]}.
</p>
<label class="row">
  <input
    type="checkbox"
    bind:checked={() => monitor.geometry !== null, (on) => (monitor.geometry = on ? { ...CFA_GEOMETRY } : null)}
  />
  Work it out from the monitor’s geometry
</label>
<div class="fields">
  {#if monitor.geometry}
    <NumberField label="Frequency" unit="GHz" bind:value={monitor.geometry.frequencyGhz} />
    <NumberField label="Baseline" unit="m" bind:value={monitor.geometry.baselineM} />
    <NumberField label="Power-law exponent" bind:value={monitor.geometry.exponent} />
    <NumberField label="Window factor (2 for 1 min)" bind:value={monitor.geometry.windowFactor} />
  {/if}
  <NumberField
    label="Measured factor, which overrides"
    unit="″ per °"
    empty="none"
    bind:value={monitor.arcsecPerDegree}
  />
  <NumberField label="Noise floor of raw phase" unit="µm" bind:value={monitor.noiseFloorUm} />
  <NumberField label="The monitor’s elevation" unit="°" bind:value={monitor.elevationDeg} />
</div>
