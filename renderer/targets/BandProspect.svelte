<!-- One band's three cells in the target picker. -->
<script lang="ts">
  import { duration, percent } from '../../app/common/format';
  import { isNearlyOpaque, type BandConditions } from '../../app/sky/band-conditions';
  import Glyph from '../controls/Glyph.svelte';
  import { station } from '../station/station.svelte';

  let { band, floorPct }: { band: BandConditions; floorPct: number | null } = $props();

  const [shape, words] = $derived.by(() => {
    if (band.closed) return ['unknown', 'Closed'] as const;
    if (band.signal === null) return ['unknown', 'Unknown'] as const;
    if (band.tooLarge) return ['unknown', 'Too large'] as const;
    if (band.dominated === null) return ['unknown', 'No flux'] as const;
    if (!band.dominated && station.isSeeingHeld) return ['unknown', 'Not fresh'] as const;
    if (!band.dominated && isNearlyOpaque(band)) return ['unknown', 'Opacity'] as const;
    return band.dominated ? (['warning', 'Refraction'] as const) : (['ok', 'System'] as const);
  });
  const isLow = $derived(band.signal !== null && floorPct !== null && band.signal * 100 < floorPct);
  const estimated = $derived(band.fluxFrom === 'estimated' && band.dominated !== null);
</script>

<span class="figure" class:warning={isLow}>
  {#if isLow}<Glyph shape="warning" />{/if}
  {percent(band.signal, 0)}
</span>
<span class={shape}><Glyph {shape} /> {words}{estimated ? '*' : ''}</span>
<span class="figure">{band.timeToSnrS === null ? '' : '≥ '}{duration(band.timeToSnrS)}</span>

<style>
  .figure {
    text-align: right;
  }
  .unknown,
  .ok {
    color: var(--muted);
  }
  .warning {
    color: var(--warning);
  }
</style>
