<script lang="ts">
  import { onMount } from 'svelte';
  import type { PortChoice } from '../../app/instruments/preview';
  import { attempt } from '../controls/toast.svelte';
  import { call } from '../station/call';

  let { port = $bindable(), onenter }: { port: string; onenter: () => void } = $props();

  let choices = $state<PortChoice[] | null>(null);
  let input: HTMLInputElement;
  const listed = () => (choices?.some((choice) => choice.port === port) ? port : '');
  const refresh = () => attempt(async () => (choices = await call('listPorts', {})));

  onMount(() => {
    input.focus();
    void refresh();
  });

  function onkeydown(event: KeyboardEvent) {
    if (event.key !== 'Enter') return;
    event.preventDefault();
    if (port.trim()) onenter();
  }
</script>

<div>
  <label class="field">
    <span>Serial ports on the station’s computer</span>
    <select bind:value={listed, (chosen) => (port = chosen || port)} disabled={!choices?.length}>
      <option value="">{!choices ? 'Looking…' : choices.length > 0 ? 'Choose…' : 'None found: type one below'}</option>
      {#each choices ?? [] as { port: name, description } (name)}
        <option value={name}>{name.replace('/dev/serial/by-id/', '')}{description && ` (${description})`}</option>
      {/each}
    </select>
  </label>
  <button type="button" onclick={refresh}>Refresh</button>
</div>
<label class="field">
  <span>Port</span>
  <input
    bind:this={input}
    bind:value={port}
    placeholder="/dev/ttyUSB0, COM3, tcp://host:4001, redis://host:6379 or file:///path/of/a/log"
    spellcheck="false"
    {onkeydown}
  />
</label>

<style>
  div {
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto;
    align-items: end;
    gap: 0.6rem;
  }
</style>
