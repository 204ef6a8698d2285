<script lang="ts">
  import FirstRun from '../first-run/FirstRun.svelte';
  import InstrumentSetup from '../instruments/InstrumentSetup.svelte';
  import SnapshotSettings from '../night-log/SnapshotSettings.svelte';
  import { navigation, type SettingsSection } from '../shell/navigation.svelte';
  import AlarmSettings from './AlarmSettings.svelte';
  import StationSettings from './StationSettings.svelte';
  import TargetSettings from './TargetSettings.svelte';
  import TelescopeSettings from './TelescopeSettings.svelte';

  const SECTIONS = {
    'First run': FirstRun,
    Instruments: InstrumentSetup,
    Telescope: TelescopeSettings,
    Targets: TargetSettings,
    Alarms: AlarmSettings,
    'Night log': SnapshotSettings,
    Station: StationSettings,
  };
  const Section = $derived(SECTIONS[navigation.section]);
</script>

<div>
  <nav aria-label="Settings">
    {#each Object.keys(SECTIONS) as SettingsSection[] as name (name)}
      <button
        aria-current={name === navigation.section ? 'page' : undefined}
        onclick={() => (navigation.section = name)}
      >
        {name}
      </button>
    {/each}
  </nav>
  <section aria-label="{navigation.section} settings"><Section /></section>
</div>

<style>
  div {
    display: grid;
    grid-template-columns: 9rem minmax(0, 1fr);
    align-items: start;
    gap: 0.6rem;
  }
  nav {
    position: sticky;
    top: 0;
    display: grid;
    gap: 0.25rem;
  }
  button {
    padding-block: 0.45rem;
    text-align: left;
  }
  @media (max-width: 800px) {
    div {
      grid-template-columns: minmax(0, 1fr);
    }
    nav {
      position: static;
      display: flex;
      flex-wrap: wrap;
    }
  }
</style>
