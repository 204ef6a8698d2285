<script lang="ts">
  import { unbroken } from '../../app/common/format';
  import { NO_DATA, type Card } from '../../app/night/content/report-model';
  import Glyph from '../controls/Glyph.svelte';

  let { card, compact = false }: { card: Card; compact?: boolean } = $props();
</script>

<div class={compact ? 'compact' : 'panel'} role="group" aria-label={card.title}>
  <div class="head">
    <h3>{card.title}</h3>
    <p>
      <strong class:muted={!card.headline}>{card.headline ?? NO_DATA}</strong>
      <span class="muted small">{card.caption}</span>
    </p>
  </div>
  {#if card.verdict}
    <p class="small" class:abnormal={card.verdict.abnormal}>
      {#if card.verdict.abnormal}<Glyph shape="warning" />{/if}
      {card.verdict.text}
    </p>
  {/if}
  {#if card.facts.length > 0}
    <dl class="facts small">
      {#each card.facts as [label, text] (label)}
        <dt>{label}</dt>
        <dd>{unbroken(text)}</dd>
      {/each}
    </dl>
  {/if}
</div>

<style>
  h3 {
    overflow-wrap: anywhere;
  }
  strong {
    font-weight: 600;
  }
  .panel strong {
    font-size: 1.7rem;
  }
  strong.muted {
    font-weight: 400;
  }
  .abnormal {
    color: var(--warning);
    font-weight: 600;
  }
  .compact {
    padding-top: 0.35rem;
    border-top: 1px solid var(--line);
  }
  .compact .head {
    display: flex;
    flex-wrap: wrap;
    justify-content: space-between;
    column-gap: 0.6rem;
  }
  .compact dl {
    row-gap: 0;
  }
</style>
