<script lang="ts">
  import { arcsec, duration, flux, MISSING, percent, significant } from '../../app/common/format';
  import type { BandConditions } from '../../app/sky/band-conditions';
  import type { Examples } from '../../app/sky/examples';
  import { coefficientsOf, type NefdModel } from '../../app/sky/nefd';
  import FixedBox from '../controls/FixedBox.svelte';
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
    targetHasSet: boolean;
    isHeld: boolean;
    nefdModel: NefdModel | undefined;
    examples: Examples | undefined;
  }
  let { band, index, floorPct, goalSnr, editable, targetHasSet, isHeld, nefdModel, examples }: Props = $props();

  const { name, marginArcsec, refractionSnr, fluxJy, fluxFrom, nefdJy, transmission, size } = $derived(band);
  const shownFluxJy = $derived(fluxJy !== null && fluxFrom === 'planet' ? Number(fluxJy.toPrecision(3)) : fluxJy);
  const fluxOrigin = $derived(fluxFrom === 'estimated' ? 'estimated' : fluxFrom === 'planet' ? 'computed' : '');
  const fluxMark = $derived(examples?.fluxOfBands.includes(name) ? 'example' : fluxOrigin);
  const nefdOrigin = $derived(!nefdModel ? '' : targetHasSet ? 'typed' : 'typed, no τ');
  const isNefdExample = $derived(examples?.nefdOfBands.includes(name));
  const nefdMark = $derived(isNefdExample ? 'example' : nefdOrigin);
  const scalesExample = $derived(isNefdExample && nefdModel && coefficientsOf(nefdModel).scaleJy === null);
</script>

<section class="panel" aria-label={name} style:--band="var(--series-{index + 1})">
  <div class="card">
    <h2>
      {name}
      <span class="muted">
        {significant(band.beamArcsec)}″ beam{size ? `, ${significant(size.arcsec, 2)}″ source` : ''}
      </span>
    </h2>
    <Gauge {band} {floorPct} {isHeld} />
    <div class="figures">
      <FixedBox height="var(--facts-height)">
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
      </FixedBox>
    </div>
    <div class="wide"><Verdict {band} /></div>
    <div class="wide"><FluxRuler {band} /></div>
    <div class="wide inputs" class:marked={!!nefdModel}>
      {#if editable}
        <JanskyField
          label="Flux"
          band={name}
          jy={shownFluxJy}
          mark={fluxMark}
          optional
          commit={(jy) => call('changeBand', { name, fluxJy: jy })}
        />
      {:else}
        <p class="muted">Flux {flux(fluxJy)} <i>{fluxMark}</i></p>
      {/if}
      {#if transmission !== null}
        <FixedBox height="1.7rem">
          <p class="nefd" title="From τ225 and the target’s airmass">
            <span>
              <span class="muted">NEFD</span>
              {band.closed ? MISSING : `${flux(nefdJy)}·√s`}
              <i class="muted">{scalesExample ? 'example, by τ' : 'from τ'}</i>
            </span>
            <span class="muted">
              {transmission < 0.001 ? '< 0.1 %' : percent(transmission, transmission < 0.1 ? 1 : 0)} transmission
            </span>
          </p>
        </FixedBox>
      {:else if editable}
        <JanskyField
          label="NEFD"
          band={name}
          jy={nefdJy}
          mark={nefdMark}
          suffix="·√s"
          commit={(jy) => call('changeBand', { name, nefdJy: jy ?? undefined })}
        />
      {:else}
        <p class="muted">NEFD {flux(nefdJy)}·√s <i>{nefdMark}</i></p>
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
  .figures {
    --facts-height: 7.4rem;
  }
  dl {
    /* A long figure takes room from its own label, which is short, and never leaves the card. */
    grid-template-columns: minmax(0, 1fr) auto;
    align-content: space-between;
    gap: 0 0.3rem;
    height: 100%;
    font-size: 0.92rem;
    white-space: nowrap;
  }
  .inputs {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(11.5rem, 1fr));
    align-items: center;
    gap: 0.2rem 1rem;
    font-size: 0.9rem;
  }
  @container (min-width: 30rem) {
    .inputs.marked {
      grid-template-columns: 5fr 6fr;
    }
  }
  .nefd {
    display: grid;
    font-size: 0.85rem;
    line-height: 1;
    text-align: right;
    white-space: nowrap;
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
    h2 span {
      margin-left: 0;
      font-size: 0.8rem;
    }
    .figures {
      --facts-height: 5.75rem;
    }
    dl {
      font-size: 0.85rem;
    }
  }
</style>
