<script lang="ts">
  import type { BandConditions } from '../../app/conditions';
  import { arcsec, duration, flux, MISSING, significant } from '../../app/format';
  import { call } from '../station/call';
  import FluxRuler from './FluxRuler.svelte';
  import Gauge from './Gauge.svelte';
  import JanskyField from './JanskyField.svelte';
  import Verdict from './Verdict.svelte';

  interface Props {
    band: BandConditions;
    index: number;
    floorPct: number | null;
    goalSnr: number;
    editable: boolean;
  }
  let { band, index, floorPct, goalSnr, editable }: Props = $props();

  const { name, marginArcsec, refractionSnr, fluxJy, nefdJy } = $derived(band);
</script>

<section class="panel" aria-label={name} style:--band="var(--series-{index + 1})">
  <div class="card">
    <h2>{name} <span class="muted">{significant(band.beamArcsec)}″ beam</span></h2>
    <Gauge {band} {floorPct} />
    <dl class="facts">
      <dt>Critical σ</dt>
      <dd>{arcsec(band.criticalSigmaArcsec)}</dd>
      <dt>Margin</dt>
      <dd>{marginArcsec !== null && marginArcsec >= 0.005 ? '+' : ''}{arcsec(marginArcsec)}</dd>
      <dt title="From refraction alone, after 1 s. An upper bound: slow refraction does not average down as √T.">
        Refraction S/N
      </dt>
      <dd>{refractionSnr === null ? MISSING : `≤ ${significant(refractionSnr, 2)} in 1 s`}</dd>
      <dt title="A lower bound, for the same reason">S/N {goalSnr} takes</dt>
      <dd>{band.timeToSnrS === null ? '' : '≥ '}{duration(band.timeToSnrS)}</dd>
      <dt>in a still sky</dt>
      <dd>{duration(band.stillTimeToSnrS)}</dd>
    </dl>
    <div class="wide"><Verdict {band} /></div>
    <div class="wide"><FluxRuler {band} /></div>
    <div class="wide inputs">
      {#if editable}
        <JanskyField
          label="Flux"
          band={name}
          jy={fluxJy}
          optional
          commit={(jy) => call('changeBand', { name, fluxJy: jy })}
        />
        <JanskyField
          label="NEFD"
          band={name}
          jy={nefdJy}
          suffix="·√s"
          commit={(jy) => call('changeBand', { name, nefdJy: jy ?? undefined })}
        />
      {:else}
        <p class="muted small">NEFD {flux(nefdJy)}·√s</p>
      {/if}
    </div>
  </div>
</section>

<style>
  section {
    container-type: inline-size;
  }
  .card {
    display: grid;
    grid-template-columns: minmax(0, 19rem) minmax(12.4rem, 1fr);
    align-content: space-between;
    align-items: center;
    gap: 0.45rem 1rem;
    height: 100%;
  }
  h2,
  .wide {
    grid-column: 1 / -1;
  }
  h2 {
    overflow: hidden;
    color: var(--series-text, var(--band));
    font-size: 1.3rem;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  h2 span {
    margin-left: 0.3rem;
    font-size: 0.95rem;
    font-weight: 400;
  }
  dl {
    gap: 0.3rem;
    font-size: 0.92rem;
    white-space: nowrap;
  }
  .inputs {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(11.5rem, 1fr));
    gap: 0.2rem 1rem;
  }
  @container (max-width: 25rem) {
    .card {
      grid-template-columns: minmax(0, 1fr);
      gap: 0.25rem;
    }
    .card > :global(.gauge) {
      justify-self: center;
      max-width: 12rem;
    }
    dl {
      gap: 0 0.3rem;
      font-size: 0.85rem;
    }
  }
</style>
