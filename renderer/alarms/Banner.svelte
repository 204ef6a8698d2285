<!-- A headline and its detail, never cut short, in a frame whose shape, fill and word give the severity. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Severity } from '../../app/alarms/alarm';
  import { unbroken } from '../../app/common/format';
  import Glyph from '../controls/Glyph.svelte';

  interface Props {
    tone: Severity | 'ok' | 'unknown';
    /** Filled, for what still needs an answer. */
    loud?: boolean;
    headline: string;
    aside?: string;
    detail: string;
    children?: Snippet;
  }
  let { tone, loud = false, headline, aside = '', detail, children }: Props = $props();
</script>

<div class="banner {tone}" class:loud>
  <span class="sign"><Glyph shape={tone} /></span>
  <div class="words">
    <p><strong role={loud ? 'alert' : undefined}>{unbroken(headline)}</strong> <span>{unbroken(aside)}</span></p>
    <p class="detail">{unbroken(detail)}</p>
  </div>
  {@render children?.()}
</div>

<style>
  .banner {
    --tone: var(--muted);
    display: flex;
    align-items: center;
    gap: 0.5rem;
    min-width: 0;
    /* Room for three lines, so that the usual alarm moves nothing when it rises. */
    min-height: 4.5rem;
    padding: 0.2rem 0.5rem 0.2rem 0.8rem;
    border: 0.15rem solid var(--tone);
    border-radius: 0.5rem;
    background: var(--panel);
  }
  .ok {
    border-color: var(--grid);
  }
  .unknown {
    border-style: dashed;
  }
  .advisory {
    --tone: var(--advisory);
    border-style: dotted;
  }
  .warning {
    --tone: var(--warning);
  }
  .critical {
    --tone: var(--critical);
    border-width: 0.3rem;
    border-style: double;
    padding-block: 0.05rem;
  }
  .sign,
  strong {
    color: var(--tone);
  }
  .loud:not(.advisory) {
    background: var(--tone);
    color: var(--on-alarm);
  }
  .loud:not(.advisory) :is(.sign, strong) {
    color: inherit;
  }
  /* In one hue only a critical alarm is filled, which also spares the eyes. */
  :global([data-theme='red']) .loud.warning {
    border-left-width: 1.2rem;
    background: none;
    color: var(--tone);
  }
  .sign {
    margin-right: 0.2rem;
    font-size: 1.7rem;
    line-height: 1;
  }
  .words {
    flex: 1;
    min-width: 0;
    line-height: 1.2;
    overflow-wrap: anywhere;
  }
  strong {
    margin-right: 0.3rem;
    font-size: 1.2rem;
  }
  span,
  .detail {
    font-size: 0.95rem;
  }
  .ok .words {
    color: var(--muted);
  }
  .ok strong {
    font-weight: 500;
  }
  @media (max-width: 800px) {
    .banner {
      flex-wrap: wrap;
      min-height: 3.7rem;
      padding: 0.3rem 0.5rem;
    }
    .words {
      flex-basis: 80%;
    }
    strong {
      font-size: 1rem;
    }
  }
</style>
