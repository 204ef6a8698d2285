<!-- What most sites can leave alone. Each empty field shows its default. -->
<script lang="ts">
  import { DRIVERS } from '../../app/instruments/catalogue';
  import { RMS_OF } from '../../app/instruments/roles';
  import {
    TRANSDUCERS,
    ADAM_SIGNAL_FLOOR_V,
    ADAM_WAVELENGTH_UM,
    DRIVER_KEYS,
    mainQuantityOf,
    staleAfterS,
  } from '../../app/instruments/settings';
  import { FROZEN_S } from '../../app/instruments/stuck-samples';
  import type { InstrumentRole } from '../../app/quantities/roles';
  import { QUANTITIES } from '../../app/quantities/table';
  import { LINE_ENDINGS, settingsOf, type Draft } from './draft';
  import NumberField from '../controls/NumberField.svelte';

  let { role, draft = $bindable() }: { role: InstrumentRole; draft: Draft } = $props();

  const keys = $derived(DRIVER_KEYS[draft.driver]);
  const isText = $derived(draft.driver === 'text');
  const usualStaleS = $derived(staleAfterS(settingsOf({ ...draft, staleAfterS: null }), role));
  const main = $derived(role === 'telescope' ? null : mainQuantityOf(settingsOf(draft), role));
</script>

<details>
  <summary>Polling, address and timeouts</summary>
  <div class="fields">
    {#if keys.includes('poll')}
      <label class="field">
        <span>Poll string (\x05 for a control byte)</span>
        <input bind:value={draft.poll} placeholder={isText ? 'none: it streams' : 'the usual one'} spellcheck="false" />
      </label>
      <label class="field">
        <span>Poll ends with</span>
        <select bind:value={draft.pollEnding} disabled={!draft.poll}>
          {#each Object.keys(LINE_ENDINGS) as name (name)}<option>{name}</option>{/each}
        </select>
      </label>
    {/if}
    {#if keys.includes('pollEveryS')}
      <NumberField
        label="Poll every"
        unit="s"
        empty={`${DRIVERS[draft.driver].pollEveryS}`}
        bind:value={draft.pollEveryS}
      />
    {/if}
    {#if keys.includes('address')}
      <NumberField label="Bus address" empty="the usual one" bind:value={draft.address} />
    {/if}
    {#if isText && draft.fields.some(({ foundBy }) => foundBy === 'column')}
      <NumberField label="Columns in a good line" empty="any" bind:value={draft.columnCount} />
    {/if}
    {#if isText}
      <label class="field">
        <span>Lines start with</span>
        <input
          bind:value={() => draft.prefix ?? '', (text) => (draft.prefix = text || null)}
          placeholder={draft.prefix === '' ? 'anything' : 'what comes first'}
          spellcheck="false"
        />
      </label>
    {/if}
    {#each keys.includes('transducers') ? TRANSDUCERS : [] as quantity (quantity)}
      <label class="field">
        <span>{QUANTITIES[quantity].label} transducer id</span>
        <input
          bind:value={() => draft.transducers[quantity] ?? '', (id) => (draft.transducers[quantity] = id || undefined)}
          placeholder="the first heard"
          spellcheck="false"
        />
      </label>
    {/each}
    <label class="field">
      <span>Values that mean “none”</span>
      <input bind:value={draft.missing} placeholder="the usual, such as -9999" spellcheck="false" />
    </label>
    <NumberField label="Stale after" unit="s" empty={`${usualStaleS}`} bind:value={draft.staleAfterS} />
    {#if main}<NumberField
        label="Frozen after"
        unit="s"
        empty={`${main in RMS_OF ? FROZEN_S : QUANTITIES[main].frozenAfterS}`}
        disabled={!draft.watchFrozen}
        bind:value={draft.frozenAfterS}
      />{/if}
    {#if keys.includes('arms')}
      <NumberField label="Wavelength" unit="µm" empty={`${ADAM_WAVELENGTH_UM}`} bind:value={draft.wavelengthUm} />
      <NumberField label="Signal floor" unit="V" empty={`${ADAM_SIGNAL_FLOOR_V}`} bind:value={draft.signalFloorV} />
    {/if}
  </div>
  {#if keys.includes('arms')}
    {#each draft.arms as arm, index (index)}
      <div class="arm">
        <NumberField label="Arm {index + 1} Q offset" unit="V" bind:value={arm.offsetQV} />
        <NumberField label="Arm {index + 1} I offset" unit="V" bind:value={arm.offsetIV} />
        <NumberField label="Arm {index + 1} Q gain" bind:value={arm.gainQ} />
        <NumberField label="Arm {index + 1} I gain" bind:value={arm.gainI} />
        <NumberField label="Arm {index + 1} tilt" unit="°" bind:value={arm.tiltDeg} />
      </div>
    {/each}
  {/if}
  <div class="row">
    {#if main}<label class="row">
        <input type="checkbox" bind:checked={draft.watchFrozen} /> Watch for a frozen value
      </label>{/if}
    {#if keys.includes('poll') && !isText}
      <label class="row"><input type="checkbox" bind:checked={draft.listenOnly} /> Listen only, never poll</label>
    {/if}
  </div>
</details>

<style>
  summary {
    color: var(--muted);
    cursor: pointer;
  }
  details > div {
    margin-top: 0.6rem;
    column-gap: 1rem;
  }
  .arm {
    display: grid;
    grid-template-columns: repeat(5, minmax(0, 1fr));
  }
</style>
