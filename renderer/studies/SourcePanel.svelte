<!-- A study's question, and the choice of data to answer it with. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import Segmented from '../controls/Segmented.svelte';
  import { attempt } from '../controls/toast.svelte';
  import type { Bench, From } from './bench.svelte';

  interface Props {
    question: string;
    sources: [From, string][];
    bench: Bench;
    children: Snippet;
  }
  const { question, sources, bench, children }: Props = $props();
  const choose = (from: From) => (bench.from = from);
</script>

<section class="panel stack" aria-label="Data">
  <div class="row">
    <h2>{question}</h2>
    <Segmented
      label="Data to study"
      options={[...sources, ['example', 'Example']]}
      bind:value={() => bench.from, choose}
    />
  </div>
  {@render children()}
  {#if bench.problem}<p class="error" role="alert">{bench.problem}</p>{/if}
  {#if bench.busy}
    <div class="row">
      <p class="muted" role="status">Working… Monitoring and alarms go on.</p>
      {#if bench.from === 'file' || bench.from === 'archive'}
        <button onclick={() => attempt(() => bench.cancel())}>Cancel</button>
      {/if}
    </div>
  {/if}
</section>

<style>
  h2 {
    margin-right: 1rem;
  }
</style>
