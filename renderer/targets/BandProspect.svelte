<!-- One band's three cells in the target picker. -->
<script lang="ts">
  import { duration, percent } from '../../app/common/format';
  import { isNearlyOpaque, leadingDoubt, type BandConditions } from '../../app/sky/band-conditions';
  import type { Doubt } from '../../app/sky/doubts';
  import Glyph from '../controls/Glyph.svelte';

  let { band, floorPct }: { band: BandConditions; floorPct: number | null } = $props();

  const BRIEFLY: Partial<Record<Doubt, string>> = {
    closed: 'Closed',
    'too-large': 'Too large',
    'no-flux': 'No flux',
    'held-seeing': 'Not fresh',
    'no-opacity': 'No opacity',
    'held-opacity': 'Not fresh',
  };

  const [shape, words] = $derived.by(() => {
    const doubt = leadingDoubt(band);
    if (doubt) return ['unknown', BRIEFLY[doubt] ?? 'Unknown'] as const;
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
