<!-- The target picker's headings, as cells of its grid. -->
<script lang="ts">
  import type { Order } from '../../app/targets/observable';
  import { station } from '../station/station.svelte';

  let { order = $bindable() }: { order: Order } = $props();
  const { bands, goalSnr } = $derived(station.setup);
</script>

{#snippet heading(text: string, by: Order['by'], bandIndex = 0, of = '')}
  {@const isUsed = order.by === by && order.bandIndex === bandIndex}
  <button
    class={by}
    tabindex="0"
    aria-label="Sort by {of}{text}"
    aria-pressed={isUsed}
    onclick={() => (order = { by, bandIndex, isReversed: isUsed && !order.isReversed })}
  >
    {text}{isUsed ? (order.isReversed ? ' ↑' : ' ↓') : ''}
  </button>
{/snippet}

<span class="lead"></span>
{#each bands as { name }, index (name)}
  <b class="band" style:color="var(--series-text, var(--series-{index + 1}))">{name}</b>
{/each}
{@render heading('Name', 'name')}
{@render heading('Elevation', 'elevation')}
{#each bands as { name }, index (name)}
  {@render heading('Signal', 'signal', index, `${name} `)}
  {@render heading('Noise', 'verdict', index, `${name} `)}
  {@render heading(`S/N ${goalSnr}`, 'time', index, `${name} `)}
{/each}

<style>
  .lead {
    grid-column: span 2;
  }
  .band {
    grid-column: span 3;
    margin-left: 1rem;
    overflow: hidden;
    border-bottom: 1px solid var(--line);
    text-align: center;
  }
  button {
    padding-inline: 0;
    border: 0;
    border-radius: 0;
    background: none;
    color: var(--muted);
    text-align: right;
  }
  .name,
  .verdict {
    text-align: left;
  }
</style>
