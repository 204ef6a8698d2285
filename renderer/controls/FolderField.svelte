<script lang="ts">
  import { call } from '../station/call';
  import { station } from '../station/station.svelte';
  import { attempt } from './toast.svelte';

  let { label, value = $bindable(), empty }: { label: string; value: string | null; empty?: string } = $props();
  const choose = () => attempt(async () => (value = (await call('chooseFolder', {})) ?? value));
</script>

<div>
  <label class="field">
    <span>{label}</span>
    <input bind:value={() => value ?? '', (text) => (value = text || null)} placeholder={empty} />
  </label>
  {#if station.desktop}<button type="button" onclick={choose}>Choose…</button>{/if}
</div>

<style>
  div {
    display: flex;
    align-items: end;
    gap: 0.4rem;
  }
  label {
    flex: 1;
  }
</style>
