<script lang="ts">
  import { isNearlyOpaque, type BandConditions } from '../../app/sky/band-conditions';
  import Glyph from '../controls/Glyph.svelte';

  let { band, targetHasSet, isHeld }: { band: BandConditions; targetHasSet: boolean; isHeld: boolean } = $props();

  const [shape, words] = $derived.by(() => {
    if (targetHasSet) return ['unknown', 'Target has set'] as const;
    if (band.closed) return ['unknown', 'CLOSED: sky too opaque'] as const;
    if (band.signal === null) return ['unknown', 'Noise unknown'] as const;
    if (band.tooLarge) return ['unknown', 'Disc too large: no limit'] as const;
    if (band.dominated === null) return ['unknown', 'No flux for this band'] as const;
    if (!band.dominated && isHeld) return ['unknown', 'Seeing is not fresh'] as const;
    if (!band.dominated && isNearlyOpaque(band)) return ['unknown', 'Sky nearly opaque'] as const;
    return band.dominated
      ? (['warning', 'REFRACTION DOMINATES'] as const)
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
