<!-- What most sites can leave alone. Each empty field shows its default. -->
<script lang="ts">
  import { DRIVERS } from '../../app/instruments/catalogue';
  import { USUAL_FROZEN_AFTER_S } from '../../app/instruments/freshness';
  import { DRIVER_KEYS, staleAfterS } from '../../app/instruments/settings';
  import type { Role } from '../../app/instruments/status';
  import NumberField from '../controls/NumberField.svelte';
  import { LINE_ENDINGS, settingsOf, type Draft } from './draft';

  let { role, draft = $bindable() }: { role: Role; draft: Draft } = $props();

  const keys = $derived(DRIVER_KEYS[draft.driver]);
  const isText = $derived(draft.driver === 'text');
  const usualStaleS = $derived(staleAfterS(settingsOf({ ...draft, staleAfterS: null }), role));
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
    <NumberField label="Stale after" unit="s" empty={`${usualStaleS}`} bind:value={draft.staleAfterS} />
    <NumberField
      label="Frozen after"
      unit="s"
      empty={`${USUAL_FROZEN_AFTER_S[role]}`}
      disabled={!draft.watchFrozen}
      bind:value={draft.frozenAfterS}
    />
    {#if keys.includes('arms')}
      <NumberField label="Wavelength" unit="µm" empty="24200" bind:value={draft.wavelengthUm} />
    {/if}
  </div>
  {#if keys.includes('arms')}
    {#each draft.arms as arm, index (index)}
      <div class="arm">
        <NumberField label="Arm {index + 1} Q offset" unit="V" bind:value={arm.offsetQV} />
        <NumberField label="Arm {index + 1} I offset" unit="V" bind:value={arm.offsetIV} />
        <NumberField label="Arm {index + 1} Q gain" bind:value={arm.gainQ} />
        <NumberField label="Arm {index + 1} I gain" bind:value={arm.gainI} />
      </div>
    {/each}
  {/if}
  <div class="row">
    <label class="row"><input type="checkbox" bind:checked={draft.watchFrozen} /> Watch for a frozen value</label>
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
    grid-template-columns: repeat(4, minmax(0, 1fr));
  }
</style>
