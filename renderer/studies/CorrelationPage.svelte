<script lang="ts">
  import { COVARIATES, lagText } from '../../app/studies/correlation/relation';
  import { bandsTitle } from '../../app/studies/text';
  import { call } from '../station/call';
  import { studyStates } from './study-state.svelte';
  import ConclusionText from './ConclusionText.svelte';
  import PlotChart from './PlotChart.svelte';
  import { relationPlots, sitePlots } from './plots';
  import SourceLine from './SourceLine.svelte';
  import SourcePanel from './SourcePanel.svelte';
  import SpanSource from './SpanSource.svelte';

  const studyState = studyStates.correlate;
  const { result } = $derived(studyState);

  $effect(() => {
    if (studyState.isIdle && studyState.from === 'example')
      void studyState.run(() => call('studyCorrelation', { from: 'example' }));
  });
</script>

<SourcePanel question="Does seeing follow opacity or humidity?" sources={[['archive', 'Archive']]} {studyState}>
  {#if studyState.from === 'archive'}
    <SpanSource
      {studyState}
      withZone
      study={(archive) => call('studyCorrelation', { ...archive, zone: studyState.span.zone.trim() || undefined })}
    />
  {:else}
    <p class="small muted">Sixty simulated days in which seeing follows humidity 40 min later, and ignores opacity.</p>
  {/if}
  {#if result}<SourceLine {result} />{/if}
</SourcePanel>

{#if result}
  <div class="columns">
    {#each Object.values(result.correlations) as relation (relation.quantity)}
      {@const { title } = COVARIATES[relation.quantity]}
      <section class="panel stack" aria-label={title}>
        <h3>{title}</h3>
        <ConclusionText conclusion={relation} />
        {#if relation.bestLag}<p class="small muted">{lagText(relation.bestLag)}</p>{/if}
        <div class="plots">
          {#each relationPlots(relation) as plot, index (plot.title)}
            <div style:height="{index === 0 ? 16 : 10}rem"><PlotChart {plot} /></div>
          {/each}
        </div>
      </section>
    {/each}
  </div>
  <section class="panel columns" aria-label="The site">
    <div class="stack">
      <h3>The site</h3>
      <ConclusionText conclusion={result.site} />
    </div>
    <div class="stack bands">
      <h3>{bandsTitle(result)}</h3>
      {#each result.bands as { name, summary } (name)}<p><strong>{name}</strong>: {summary}</p>{/each}
    </div>
    {#each sitePlots(result.site, result.bands) as plot (plot.title)}
      <div style:height="19rem"><PlotChart {plot} /></div>
    {/each}
  </section>
{/if}

<style>
  .columns {
    display: grid;
    grid-template-columns: repeat(3, minmax(0, 1fr));
    gap: 0.6rem;
  }
  .panel.columns {
    gap: 1rem 2.4rem;
  }
  .stack {
    gap: 0.35rem;
  }
  .bands {
    grid-column: 2 / -1;
  }
  .plots {
    margin-top: auto;
  }
  @media (max-width: 900px) {
    .columns {
      grid-template-columns: minmax(0, 1fr);
    }
    .bands {
      grid-column: auto;
    }
  }
</style>
