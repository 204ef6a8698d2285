<!-- Where one band's NEFD comes from. The fields take their places in the band's grid. -->
<script lang="ts">
  import {
    coefficientsOf,
    NEFD_MODEL_NAMES,
    NEFD_MODELS,
    type NefdModel,
    type NefdModelName,
  } from '../../app/sky/nefd';
  import NumberField from '../controls/NumberField.svelte';

  let { model = $bindable() }: { model: NefdModel | null } = $props();

  const choice = $derived(model === null ? '' : typeof model === 'string' ? model : 'own');

  /** Own coefficients start from those of the model that was chosen. */
  function choose(chosen: string) {
    if (chosen === 'own') model = { ...coefficientsOf(model ?? 'jcmt-1100') };
    else model = chosen === '' ? null : (chosen as NefdModelName);
  }
</script>

<label class="field">
  <span>NEFD from opacity</span>
  <select bind:value={() => choice, choose}>
    <option value="">No: as typed</option>
    {#each NEFD_MODEL_NAMES as name (name)}<option value={name}>{NEFD_MODELS[name].label}</option>{/each}
    <option value="own">Own coefficients</option>
  </select>
</label>
{#if model && typeof model === 'object'}
  <div>
    <p class="muted small">
      τ = slope · x + offset + root · √x, T = exp(−airmass · τ), and NEFD = scale / T^power + addition.
    </p>
    <label class="field">
      <span>x</span>
      <select bind:value={model.from}>
        <option value="tau225">τ225</option><option value="pwvMm">PWV in mm</option>
      </select>
    </label>
    <NumberField label="Slope" bind:value={model.tauSlope} />
    <NumberField label="Offset" bind:value={model.tauOffset} />
    <NumberField label="Root" bind:value={model.tauRoot} />
    <NumberField label="Scale" unit="Jy·√s" empty="typed" bind:value={model.scaleJy} />
    <NumberField label="Power" bind:value={model.power} />
    <NumberField label="Addition" unit="Jy·√s" bind:value={model.offsetJy} />
  </div>
{/if}

<style>
  select {
    width: 100%;
  }
  div {
    display: grid;
    grid-area: 2 / 1 / auto / -1;
    grid-template-columns: repeat(7, minmax(0, 1fr));
    gap: 0.3rem 1rem;
  }
  p {
    grid-column: 1 / -1;
  }
</style>
