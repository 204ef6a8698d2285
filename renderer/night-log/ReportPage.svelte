<script lang="ts">
  import { cardColumns, type ReportModel } from '../../app/night/content/report-model';
  import ReportCard from './ReportCard.svelte';
  import ReportChart from './ReportChart.svelte';
  import ReportTable from './ReportTable.svelte';
  import Warnings from './Warnings.svelte';

  let { model }: { model: ReportModel } = $props();
</script>

<header>
  <h2>
    {model.title}
    {#if model.simulated}<span class="simulated">SIMULATED</span>{/if}
  </h2>
  <p class="muted small">{model.subtitle.replace('\n', '. ')}</p>
  <Warnings warnings={model.warnings} />
</header>
<div class="cards" style:--columns={cardColumns(model)}>
  {#each model.cards as card, index (index)}<ReportCard {card} />{/each}
</div>
<div class="panel"><ReportChart chart={model.chart} /></div>
<div class="panel">
  {#each model.sections as { heading, rows, table } (heading)}
    <div class="section" role="group" aria-label={heading}>
      <h3>{heading}</h3>
      {#if table}<ReportTable {...table} />{/if}
      <div class="rows" class:muted={table} class:small={table}>
        {#each table ? rows.filter(([label]) => !label) : rows as [label, text], index (index)}
          {#if label}<span class="muted">{label}</span>{/if}
          <p class:whole={!label}>{text}</p>
        {/each}
      </div>
    </div>
  {/each}
</div>
<p class="muted small">{model.footnote}</p>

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
