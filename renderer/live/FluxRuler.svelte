<!-- The source against the flux limit, on a log scale with the limit in the middle. -->
<script lang="ts">
  import { flux } from '../../app/common/format';
  import type { BandConditions } from '../../app/sky/band-conditions';

  const DECADES_EACH_SIDE = 1.5;
  let { band }: { band: BandConditions } = $props();

  const { fluxJy, fluxLimitJy, dominated } = $derived(band);
  const offset = $derived(fluxJy && fluxLimitJy ? Math.log10(fluxJy / fluxLimitJy) / DECADES_EACH_SIDE : null);
</script>

<div class:dominated>
  <span><span class="muted">{dominated ? 'limit' : 'source'}</span> {flux(dominated ? fluxLimitJy : fluxJy)}</span>
  <svg aria-hidden="true">
    <line x1="0" x2="50%" y1="50%" y2="50%" />
    <line class="beyond" x1="50%" x2="100%" y1="50%" y2="50%" />
    {#if fluxLimitJy !== null}<line class="limit" x1="50%" x2="50%" y1="0" y2="100%" />{/if}
    {#if offset !== null}<circle
        cx="{(50 + 48 * Math.max(-1, Math.min(offset, 1))).toFixed(0)}%"
        cy="50%"
        r="0.33em"
      />{/if}
  </svg>
  <span><span class="muted">{dominated ? 'source' : 'limit'}</span> {flux(dominated ? fluxJy : fluxLimitJy)}</span>
</div>

<style>
  div {
    display: grid;
    grid-template-columns: 7.6em minmax(0, 1fr) 7.6em;
    align-items: center;
    gap: 0.3em;
    height: 1.35em;
    font-size: min(1rem, 5cqw);
    /* A change of figure then lays out nothing else. */
    contain: size layout;
    white-space: nowrap;
  }
  svg + span {
    text-align: right;
  }
  svg {
    width: 100%;
    height: 1.1em;
    overflow: visible;
  }
  line {
    stroke: var(--line);
    stroke-width: 0.18em;
  }
  .beyond {
    stroke-dasharray: 3 3;
  }
  .limit {
    stroke: var(--text);
    stroke-width: 0.13em;
  }
  circle {
    fill: var(--band);
  }
  .dominated circle {
    fill: var(--warning);
  }
</style>
