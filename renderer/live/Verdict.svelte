<script lang="ts">
  import { isNearlyOpaque, leadingDoubt, type BandConditions } from '../../app/sky/band-conditions';
  import { DOUBTS } from '../../app/sky/doubts';
  import Glyph from '../controls/Glyph.svelte';

  let { band }: { band: BandConditions } = $props();

  const [shape, words] = $derived.by(() => {
    const doubt = leadingDoubt(band);
    if (doubt) return ['unknown', DOUBTS[doubt].label] as const;
    if (band.dominated) return ['warning', 'REFRACTION DOMINATES'] as const;
    return isNearlyOpaque(band)
      ? (['unknown', 'Sky nearly opaque'] as const)
      : (['ok', 'System noise dominates'] as const);
  });
</script>

<p class={shape}><Glyph {shape} /> {words}</p>

<style>
  p {
    padding: 0.15em 0.3em;
    border: 0.1em solid transparent;
    border-radius: 0.3em;
    color: var(--muted);
    font-size: min(1.25rem, 6.2cqw);
    text-align: center;
    white-space: nowrap;
  }
  .unknown {
    border: 0.1em dashed var(--muted);
  }
  .warning {
    border-color: var(--warning);
    color: var(--warning);
    font-weight: 700;
  }
</style>
