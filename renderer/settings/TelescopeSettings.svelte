<script lang="ts">
  import { significant } from '../../app/format';
  import { CFA_GEOMETRY, conversionOf } from '../../app/refraction/conversion';
  import NumberField from '../controls/NumberField.svelte';
  import { station } from '../station/station.svelte';
  import BandFields from './BandFields.svelte';
  import { draftOf } from './draft.svelte';
  import SettingsForm from './SettingsForm.svelte';

  const ORIGINS = {
    memo: 'the memo’s, for the CfA monitor and the JCMT',
    geometry: 'from the geometry',
    set: 'as set here',
  };
  const ZONES = [station.settings.site.zone, 'UTC', ...Intl.supportedValuesOf('timeZone')].filter(
    (zone, index, all) => all.indexOf(zone) === index,
  );
  const draft = draftOf('site', 'telescope', 'bands', 'monitor');
  const { site, telescope, monitor } = $derived(draft.value);
  const conversion = $derived(conversionOf(monitor, telescope.dishM));
</script>

<SettingsForm {draft}>
  <BandFields bind:bands={draft.value.bands} bind:dishM={telescope.dishM} />
  <section class="panel stack">
    <h2>Telescope</h2>
    <div class="fields">
      <NumberField label="Dish diameter" unit="m" bind:value={telescope.dishM} />
      <NumberField label="S/N to reach" bind:value={telescope.goalSnr} />
      <NumberField label="Independent samples, b" unit="per s" bind:value={telescope.samplesPerS} />
    </div>
  </section>
  <section class="panel stack">
    <h2>From phase to seeing</h2>
    <p>
      σ = <b>{significant(conversion.arcsecPerDegree, 4)}″</b> for each degree of rms phase, {ORIGINS[
        conversion.origin
      ]}.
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
    <label class="row">
      <input type="checkbox" bind:checked={telescope.airmassScaling} />
      Scale σ by √airmass to the target’s elevation (not part of the memo)
    </label>
  </section>
  <section class="panel stack">
    <h2>Site</h2>
    <div class="fields">
      <label class="field"><span>Site name</span><input required maxlength="60" bind:value={site.name} /></label>
      <NumberField label="Latitude" unit="° N" bind:value={site.latitudeDeg} />
      <NumberField label="Longitude (west is negative)" unit="° E" bind:value={site.longitudeDeg} />
      <NumberField label="Height" unit="m" bind:value={site.heightM} />
      <label class="field">
        <span>Time zone</span>
        <select bind:value={site.zone}>
          {#each ZONES as zone (zone)}<option>{zone}</option>{/each}
        </select>
      </label>
    </div>
  </section>
</SettingsForm>
