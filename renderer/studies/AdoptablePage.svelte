<!-- The page of a study whose result can become a setting: data and result on the left, plots on the right. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Studied } from '../../app/commands/study';
  import type { AllanStudy } from '../../app/studies/allan/study';
  import type { FactorStudy } from '../../app/studies/factor/study';
  import { adoptable } from '../../app/studies/result';
  import { attempt, toast } from '../controls/toast.svelte';
  import { call } from '../station/call';
  import ConclusionText from './ConclusionText.svelte';
  import PlotChart from './PlotChart.svelte';
  import { plotsOf } from './plots';
  import SourceLine from './SourceLine.svelte';

  interface Props {
    result: Studied<FactorStudy | AllanStudy> | null;
    inForce: number;
    /** The setting with its unit, in words. */
    name: (value: number) => string;
    /** What adopting changes. */
    effect: string;
    children: Snippet;
    below?: Snippet;
  }
  const { result, inForce, name, effect, children, below }: Props = $props();
  const value = $derived(result && adoptable(result));
  const plots = $derived(result ? plotsOf(result) : []);

  async function adopt(id: string, adopted: number) {
    if (await attempt(() => call('adoptStudy', { id }))) toast(`Adopted ${name(adopted)}. The change is recorded.`);
  }
</script>

<div class="page">
  <div class="stack">
    {@render children()}
    {#if result}
      <section class="panel stack" aria-label="Result">
        <SourceLine {result} />
        <ConclusionText conclusion={result} />
        {#if value === inForce}
          <p><strong>In force now.</strong> <span class="muted">{effect}</span></p>
        {:else if typeof value === 'number'}
          <p class="row">
            <button class="primary" onclick={() => adopt(result.id, value)}>Adopt {name(value)}</button>
            <span class="small muted">In force: {name(inForce)}. {effect}</span>
          </p>
        {:else if !result.needed}
          <p class="small muted">{value} In force: {name(inForce)}.</p>
        {/if}
      </section>
    {/if}
  </div>
  <div class="stack">
    <div class="panel plots">
      {#each plots as plot (plot.title)}<PlotChart {plot} />{:else}<p class="muted">Nothing to plot yet</p>{/each}
    </div>
    {@render below?.()}
  </div>
</div>

<style>
  .page {
    display: grid;
    flex: 1;
    grid-template-columns: 31rem minmax(0, 1fr);
    gap: 0.6rem;
  }
  .plots {
    display: grid;
    grid-auto-flow: column;
    grid-auto-columns: minmax(0, 1fr);
    gap: 1rem;
    flex: 1;
    min-height: 22rem;
  }
  .plots p {
    place-self: center;
  }
  @media (max-width: 900px) {
    .page {
      grid-template-columns: minmax(0, 1fr);
    }
  }
</style>
