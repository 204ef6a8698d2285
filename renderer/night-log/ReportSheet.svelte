<script lang="ts">
  import { cardColumns, type Sheet } from '../../app/night/sheet/sheet';
  import SheetCard from './SheetCard.svelte';
  import SheetChart from './SheetChart.svelte';
  import Warnings from './Warnings.svelte';

  let { sheet }: { sheet: Sheet } = $props();
</script>

<header>
  <h2>
    {sheet.title}
    {#if sheet.simulated}<span class="simulated">SIMULATED</span>{/if}
  </h2>
  <p class="muted small">{sheet.subtitle.replace('\n', '. ')}</p>
  <Warnings warnings={sheet.warnings} />
</header>
<div class="cards" style:--columns={cardColumns(sheet)}>
  {#each sheet.cards as card, index (index)}<SheetCard {card} />{/each}
</div>
<div class="panel"><SheetChart chart={sheet.chart} /></div>
<div class="panel">
  {#each sheet.sections as { heading, rows } (heading)}
    <div class="section" role="group" aria-label={heading}>
      <h3>{heading}</h3>
      <div class="rows">
        {#each rows as [label, text], index (index)}
          {#if label}<span class="muted">{label}</span>{/if}
          <p class:whole={!label}>{text}</p>
        {/each}
      </div>
    </div>
  {/each}
</div>
<p class="muted small">{sheet.footnote}</p>

<style>
  .cards {
    display: flex;
    flex-wrap: wrap;
    gap: 0.6rem;
  }
  .cards > :global(.panel) {
    flex: 1 1 calc(100% / var(--columns) - 0.6rem);
    min-width: 13rem;
  }
  .section {
    display: flex;
    flex-wrap: wrap;
    padding: 0.35rem 0;
  }
  .section + .section {
    border-top: 1px solid var(--grid);
  }
  h3 {
    width: 12rem;
  }
  .rows {
    display: grid;
    flex: 1 1 20rem;
    grid-template-columns: fit-content(12rem) minmax(0, 1fr);
    gap: 0.15rem 0.8rem;
    white-space: pre-wrap;
    overflow-wrap: anywhere;
  }
  .rows span {
    min-width: 5.5rem;
  }
  .whole {
    grid-column: 1 / -1;
  }
</style>
