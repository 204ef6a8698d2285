<script lang="ts">
  import { duration, significant } from '../../app/format';
  import { ROLE_LABELS } from '../../app/instruments/catalogue';
  import type { Health, Role } from '../../app/instruments/status';
  import { QUANTITIES, type Quantity } from '../../app/quantities';
  import Glyph from '../controls/Glyph.svelte';
  import { attempt } from '../controls/toast.svelte';
  import { openSettings } from '../shell/navigation.svelte';
  import { call } from '../station/call';
  import { station } from '../station/station.svelte';
  import { protocolText, valueText } from './wording';

  let { role, onedit }: { role: Role; onedit: () => void } = $props();

  const PURPOSES: Record<Role, string> = {
    phase: 'It gives the seeing, from which every gauge follows.',
    humidity: 'It warns of unsteady air, damp and dew.',
    opacity: 'It is optional, and gives the 225 GHz opacity and its weather band.',
  };
  const ORIGINS = { memo: 'the memo’s figure for the CfA monitor', geometry: 'from its geometry', set: 'as set' };

  const name = $derived(ROLE_LABELS[role].toLowerCase());
  const saved = $derived(station.settings.instruments[role]);
  const health = $derived(station.simulated || station.lost ? undefined : station.state.instruments[role]);
  const rows = $derived(Object.entries((saved && health?.quantities) ?? {}) as [Quantity, Health][]);
  const troubles = $derived(
    new Set(rows.filter(([, { cause }]) => cause).map(([, { cause, advice }]) => `${cause} ${advice ?? ''}`)),
  );
  const values: Partial<Record<Quantity, number | null>> = $derived({
    ...station.state,
    sigmaArcsec: station.state.monitorSigmaArcsec,
  });
  const { conversion } = $derived(station.setup);
  let confirming = $state(false);

  async function remove() {
    await attempt(() => call('saveInstrument', { role, instrument: null }));
    confirming = false;
  }
</script>

<section class="panel stack" aria-label={ROLE_LABELS[role]}>
  <div class="row">
    <h2>{ROLE_LABELS[role]}</h2>
    {#if confirming}
      <span class="push">Stop reading it, and forget its settings?</span>
      <button onclick={remove}>Yes, remove</button>
      <button onclick={() => (confirming = false)}>Keep</button>
    {:else if saved}
      <button id="edit-{role}" class="push" aria-label="Change {name}" onclick={onedit}>Change</button>
      <button aria-label="Remove {name}" onclick={() => (confirming = true)}>Remove</button>
    {:else}
      <button id="edit-{role}" class="push" aria-label="Set up {name}" onclick={onedit}>Set up</button>
    {/if}
  </div>
  {#if saved}
    <p class="muted"><code>{saved.port}</code> · {protocolText(saved)}</p>
  {:else if health?.configured}
    <p class="muted">Its readings come on another instrument’s lines.</p>
  {:else}
    <p class="muted">Not set up. {PURPOSES[role]}</p>
  {/if}
  {#if rows.length > 0}
    <table aria-label="Health of the {name}">
      <tbody>
        {#each rows as [quantity, { status, ageS }] (quantity)}
          {@const shape = status === 'live' ? 'live' : status === 'waiting' ? 'unknown' : 'warning'}
          {@const value = status === 'live' ? values[quantity] : null}
          <tr>
            <th scope="row">{QUANTITIES[quantity].label}</th>
            <td class={shape}><Glyph {shape} /> {status}</td>
            <td>{typeof value === 'number' ? valueText(quantity, value) : ''}</td>
            <td class="muted">{ageS === null ? '' : `last read ${duration(Math.floor(ageS))} ago`}</td>
          </tr>
        {/each}
      </tbody>
    </table>
  {/if}
  {#each troubles as trouble (trouble)}<p>{trouble}</p>{/each}
  {#if role === 'phase' && rows.length > 0 && !health?.quantities.sigmaArcsec}
    <p class="row muted small">
      Seeing is {significant(conversion.arcsecPerDegree)}″ per degree of rms, {ORIGINS[conversion.origin]}.
      <button onclick={() => openSettings('Telescope')}>Monitor geometry</button>
    </p>
  {/if}
</section>

<style>
  table {
    width: 100%;
    table-layout: fixed;
  }
  th {
    padding-left: 0;
  }
  code {
    overflow-wrap: anywhere;
  }
  .live :global(svg) {
    color: var(--ok);
  }
  .warning {
    color: var(--warning);
    font-weight: 700;
  }
</style>
