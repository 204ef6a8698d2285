<script lang="ts">
  import { maskedText } from '../../app/settings/secrets';
  import { duration, significant } from '../../app/common/format';
  import { ROLE_LABELS } from '../../app/instruments/catalogue';
  import type { Health } from '../../app/instruments/status';
  import type { InstrumentRole } from '../../app/quantities/roles';
  import { fieldInfo, isQuantity, type FieldName } from '../../app/instruments/fields';
  import { attempt } from '../controls/toast.svelte';
  import { openSettings } from '../shell/navigation.svelte';
  import { call } from '../station/call';
  import { station } from '../station/station.svelte';
  import { protocolText, signalText, valueText } from './wording';
  import Glyph from '../controls/Glyph.svelte';

  let { role, onedit }: { role: InstrumentRole; onedit: () => void } = $props();

  const PURPOSES: Record<InstrumentRole, string> = {
    phase: 'It gives the seeing, from which every gauge follows.',
    humidity: 'It warns of unsteady air, damp and dew.',
    opacity: 'It is optional, and gives the 225 GHz opacity and its weather band.',
    telescope: 'It is optional, and names the target at each slew.',
  };
  const ORIGINS = { memo: 'as published for the CfA monitor', geometry: 'from its geometry', set: 'as set' };

  const name = $derived(ROLE_LABELS[role].toLowerCase());
  const saved = $derived(station.settings.instruments[role]);
  const health = $derived(station.simulated || station.lost ? undefined : station.state.instruments[role]);
  const healths = $derived(role === 'telescope' ? health && { target: health } : saved && health?.quantities);
  const rows = $derived(Object.entries(healths ?? {}) as [FieldName, Health][]);
  const troubles = $derived(
    new Set(rows.filter(([, { cause }]) => cause).map(([, { cause, advice }]) => `${cause} ${advice ?? ''}`)),
  );
  const values: Partial<Record<FieldName, number | string | null>> = $derived({
    ...station.state,
    target: station.state.telescope?.source?.name,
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
    <p class="muted"><code>{maskedText(saved.port)}</code> · {protocolText(saved)}</p>
  {:else if health?.configured}
    <p class="muted">
      {role === 'telescope'
        ? 'A control system pushes the target.'
        : 'Its readings come on another instrument’s lines.'}
    </p>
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
            <th scope="row">{fieldInfo(quantity).label}</th>
            <td class={shape}><Glyph {shape} /> {status}</td>
            <td>{typeof value === 'number' && isQuantity(quantity) ? valueText(quantity, value) : value}</td>
            <td class="muted">{ageS === null ? '' : `last read ${duration(Math.floor(ageS))} ago`}</td>
          </tr>
        {/each}
      </tbody>
    </table>
  {/if}
  {#if rows.length > 0 && health?.signalV !== undefined}
    <p class="muted">Weaker arm: {signalText(health.signalV)}</p>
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
