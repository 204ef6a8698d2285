<script lang="ts">
  import { tick } from 'svelte';
  import { INSTRUMENT_ROLES, type InstrumentRole } from '../../app/quantities/roles';
  import { station } from '../station/station.svelte';
  import InstrumentCard from './InstrumentCard.svelte';
  import InstrumentForm from './InstrumentForm.svelte';

  let editing = $state<InstrumentRole | null>(null);
  const hasAny = $derived(INSTRUMENT_ROLES.some((role) => station.settings.instruments[role]));

  async function close() {
    const role = editing;
    editing = null;
    await tick();
    document.getElementById(`edit-${role}`)?.focus();
  }
</script>

{#if editing}
  <InstrumentForm role={editing} onclose={close} />
{:else}
  <div class="stack">
    {#if station.simulated}
      <p class="muted">
        {hasAny
          ? 'This station was started as a demonstration. It reads these instruments once it is started without --demo.'
          : 'The console is showing a simulator, which stops as soon as you save a real instrument.'}
      </p>
    {/if}
    {#each INSTRUMENT_ROLES as role (role)}
      <InstrumentCard {role} onedit={() => (editing = role)} />
    {/each}
  </div>
{/if}

<style>
  div {
    max-width: 64rem;
  }
</style>
