<script lang="ts">
  import type { Finding } from '../../app/studies/finding';

  const { finding }: { finding: Finding } = $props();
  // A summary is the figure, then its uncertainty and sample size in brackets.
  const [, figure, detail] = $derived(/^(.*?) \((.*)\)$/.exec(finding.summary ?? '') ?? []);
</script>

{#if finding.needed}
  <p><strong>Too little data.</strong> {finding.needed}</p>
{:else}
  <p><strong class="figure">{figure}</strong> <span class="muted">{detail?.replaceAll('; ', ' · ')}</span></p>
  <p>{finding.meaning}</p>
{/if}
{#each finding.cautions as caution (caution)}<p class="small caution">{caution}</p>{/each}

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
