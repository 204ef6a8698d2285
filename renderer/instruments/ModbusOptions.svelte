<script lang="ts">
  import {
    MODBUS_MAP_NAMES,
    MODBUS_MAPS,
    REGISTER_QUANTITIES,
    REGISTER_TYPES,
    type Register,
  } from '../../app/instruments/modbus-map';
  import { QUANTITIES } from '../../app/quantities';
  import NumberField from '../controls/NumberField.svelte';
  import { useUsualPortSettings, type Draft } from './draft';

  let { draft = $bindable() }: { draft: Draft } = $props();

  const TYPES: Record<Register['type'], string> = {
    int16: 'Signed, 16 bits',
    uint16: 'Unsigned, 16 bits',
    'float32-low-first': 'Float, low word first',
    'float32-high-first': 'Float, high word first',
  };
  const { registers } = $derived(draft.customMap);

  function toggle(quantity: Register['quantity']) {
    const index = registers.findIndex((entry) => entry.quantity === quantity);
    if (index >= 0) registers.splice(index, 1);
    else registers.push({ quantity, register: registers.length, type: 'int16', scale: 0.1 });
  }
</script>

<div class="fields">
  <label class="field">
    <span>Register map</span>
    <select bind:value={() => draft.map, (map) => ((draft.map = map), useUsualPortSettings(draft))}>
      {#each MODBUS_MAP_NAMES as name (name)}<option value={name}>{MODBUS_MAPS[name].label}</option>{/each}
      <option value="custom">Your own</option>
    </select>
  </label>
  {#if draft.map === 'custom'}
    <label class="field">
      <span>Function</span>
      <select bind:value={draft.customMap.function}>
        <option value={3}>3, holding registers</option>
        <option value={4}>4, input registers</option>
      </select>
    </label>
  {/if}
</div>

{#if draft.map === 'custom'}
  {#each REGISTER_QUANTITIES as quantity (quantity)}
    {@const { label, unit } = QUANTITIES[quantity]}
    {@const entry = registers.find((each) => each.quantity === quantity)}
    <fieldset aria-label="{label} register">
      <label class="row">
        <input
          type="checkbox"
          checked={!!entry}
          disabled={quantity === 'humidityPct'}
          onchange={() => toggle(quantity)}
        />
        {label}
      </label>
      {#if entry}
        <NumberField label="Register, from 0" bind:value={entry.register} />
        <label class="field">
          <span>Type</span>
          <select bind:value={entry.type}>
            {#each REGISTER_TYPES as type (type)}<option value={type}>{TYPES[type]}</option>{/each}
          </select>
        </label>
        <NumberField label="One count is" {unit} bind:value={entry.scale} />
      {/if}
    </fieldset>
  {/each}
{/if}

<style>
  fieldset {
    display: grid;
    grid-template-columns: 8rem 1fr 1.7fr 1fr;
    align-items: end;
    gap: 0.6rem;
  }
  .row {
    padding-bottom: 0.35rem;
  }
</style>
