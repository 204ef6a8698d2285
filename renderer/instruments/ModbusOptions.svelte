<script lang="ts">
  import { takesPortSettings } from '../../app/instruments/address';
  import {
    MODBUS_MAP_NAMES,
    MODBUS_MAPS,
    REGISTER_QUANTITIES,
    REGISTER_TYPES,
    type Register,
  } from '../../app/instruments/modbus-map';
  import type { MapChoice } from '../../app/instruments/preview';
  import { QUANTITIES } from '../../app/quantities/table';
  import NumberField from '../controls/NumberField.svelte';
  import { useUsualPortSettings, type Draft } from './draft';
  import { valuesText } from './wording';

  /** `choices` are the ways in which Detect could read the probe's reply. */
  let { draft = $bindable(), choices }: { draft: Draft; choices: MapChoice[] } = $props();

  const TYPES: Record<Register['type'], string> = {
    int16: 'Signed, 16 bits',
    uint16: 'Unsigned, 16 bits',
    'float32-low-first': 'Float, low word first',
    'float32-high-first': 'Float, high word first',
    'sign-magnitude': 'Sign bit and magnitude',
    '10000-magnitude': '10000 + magnitude below 0',
  };
  const { registers } = $derived(draft.customMap);

  function toggle(quantity: Register['quantity']) {
    const index = registers.findIndex((entry) => entry.quantity === quantity);
    if (index >= 0) registers.splice(index, 1);
    else registers.push({ quantity, register: registers.length, type: 'int16', scale: 0.1 });
  }
</script>

{#if choices.length > 0}
  <div class="stack" role="radiogroup" aria-label="Order of the registers">
    <p>The probe does not say which register is which. Choose the reading that matches the weather.</p>
    {#each choices as choice (choice.map)}
      <label class="choice">
        <input type="radio" value={choice.map} bind:group={draft.map} />
        <span>{MODBUS_MAPS[choice.map].label}: {valuesText(choice)}</span>
      </label>
    {/each}
  </div>
{/if}

<div class="fields">
  <label class="field">
    <span>Register map</span>
    <select bind:value={() => draft.map, (map) => ((draft.map = map), useUsualPortSettings(draft))}>
      {#each MODBUS_MAP_NAMES as name (name)}<option value={name}>{MODBUS_MAPS[name].label}</option>{/each}
      <option value="custom">Your own</option>
    </select>
  </label>
  {#if !takesPortSettings(draft.port)}
    <label class="field">
      <span>Spoken as</span>
      <select bind:value={draft.modbusTcp}>
        <option value={null}>Whichever answers</option>
        <option value={true}>Modbus TCP</option>
        <option value={false}>RTU, through a device server</option>
      </select>
    </label>
  {/if}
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
  .choice {
    display: flex;
    align-items: baseline;
    gap: 0.5rem;
  }
  .row {
    padding-bottom: 0.35rem;
  }
</style>
