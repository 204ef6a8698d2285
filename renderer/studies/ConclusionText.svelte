<script lang="ts">
  import type { Conclusion } from '../../app/studies/conclusion';

  const { conclusion }: { conclusion: Conclusion } = $props();
  // A summary is the figure, then its uncertainty and sample size in brackets.
  const [, figure, detail] = $derived(/^(.*?) \((.*)\)$/.exec(conclusion.summary ?? '') ?? []);
</script>

{#if conclusion.needed}
  <p><strong>Too little data.</strong> {conclusion.needed}</p>
{:else}
  <p><strong class="figure">{figure}</strong> <span class="muted">{detail?.replaceAll('; ', ' · ')}</span></p>
  <p>{conclusion.meaning}</p>
{/if}
{#each conclusion.cautions as caution (caution)}<p class="small caution">{caution}</p>{/each}

<style>
  .figure {
    display: block;
    font-size: 1.7rem;
    font-weight: 600;
    line-height: 1.25;
  }
  .caution {
    padding-left: 0.5rem;
    border-left: 2px solid var(--line);
    color: var(--muted);
  }
</style>
