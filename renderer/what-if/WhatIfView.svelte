<!-- Works on a copy of the bands, and sends nothing to the station. -->
<script lang="ts">
  import { arcsec, duration, flux, percent, significant } from '../../app/common/format';
  import { bandConditions, type BandConditions } from '../../app/sky/band-conditions';
  import { airmassAt } from '../../app/sky/pointing';
  import ChartCanvas from '../charts/ChartCanvas.svelte';
  import NumberField from '../controls/NumberField.svelte';
  import { station } from '../station/station.svelte';
  import { curvesConfig } from './curves';

  let bands = $state(structuredClone(station.setup.bands));
  let trialSigmaArcsec = $state(station.state.sigmaArcsec ?? 1);
  let trial = $state(presentSky());

  const presentSigmaArcsec = $derived(station.state.sigmaArcsec && Number(station.state.sigmaArcsec.toFixed(2)));
  const topSigmaArcsec = $derived(Math.max(5, Math.ceil(1.2 * (presentSigmaArcsec ?? 0))));
  const sky = $derived({ topSigmaArcsec, trialSigmaArcsec, presentSigmaArcsec });

  const hasModels = $derived(bands.some((band) => band.nefdModel));
  const isSkyValid = $derived((trial.tau225 ?? 1) > 0 && trial.airmass >= 1);

  function presentSky() {
    const { tau225, elevationDeg } = station.state;
    const airmass = airmassAt(elevationDeg !== null && elevationDeg > 0 ? elevationDeg : null);
    return {
      tau225: tau225 && Number(tau225.toPrecision(4)),
      airmass: Number(airmass.toFixed(3)),
      timeMs: station.state.timeMs,
    };
  }

  function figuresOf(band: (typeof bands)[number], sigmaArcsec: number) {
    const isValid = band.beamArcsec > 0 && band.nefdJy > 0 && (band.fluxJy ?? 1) > 0;
    // The trial seeing is that on the target, so it is not scaled again.
    return isValid && isSkyValid ? bandConditions(band, { ...trial, sigmaArcsec }, station.setup) : null;
  }

  function noiseOf({ closed, tooLarge, dominated }: BandConditions): string {
    if (closed) return 'CLOSED';
    if (tooLarge) return 'disc too large';
    return dominated === null ? 'needs a flux' : dominated ? 'REFRACTION' : 'system';
  }
  const signalCurves = $derived(
    bands.map((band) => ({ at: (sigma: number) => 100 * (figuresOf(band, sigma)?.signal ?? NaN) })),
  );
  const limitCurves = $derived(
    bands.map((band) => ({
      at: (sigma: number) => figuresOf(band, sigma)?.fluxLimitJy ?? null,
      level: figuresOf(band, 0)?.fluxJy,
    })),
  );

  function reset() {
    bands = structuredClone(station.setup.bands);
    trialSigmaArcsec = presentSigmaArcsec ?? 1;
    trial = presentSky();
  }
</script>

<div class="view">
  <section class="panel stack" aria-label="Trial values">
    <div class="row">
      <h2>What if the seeing were</h2>
      <b class="tabular">{arcsec(trialSigmaArcsec)}</b>
      <input
        type="range"
        aria-label="Trial seeing"
        min="0"
        max={topSigmaArcsec}
        step="0.01"
        bind:value={trialSigmaArcsec}
      />
      <span class="muted">Nothing here changes the live console</span>
      <button onclick={reset}>Back to the present</button>
    </div>
    {#if hasModels}
      <div class="fields">
        <NumberField label="Opacity, τ225" empty="none: typed NEFDs" bind:value={trial.tau225} />
        <NumberField label="Airmass" bind:value={trial.airmass} />
      </div>
    {/if}
    <div class="scroll">
      <table>
        <thead>
          <tr>
            {#each ['Band', 'Beam', 'Flux', 'NEFD', 'Signal', 'Flux limit', 'Critical σ', `S/N ${station.setup.goalSnr} takes`, 'Dominant noise'] as heading (heading)}
              <th>{heading}</th>
            {/each}
          </tr>
        </thead>
        <tbody>
          {#each bands as band, index (band.name)}
            {@const figures = figuresOf(band, trialSigmaArcsec)}
            <tr>
              <th scope="row" style:color="var(--series-text, var(--series-{index + 1}))">{band.name}</th>
              <td><NumberField label="{band.name} beam" hideLabel unit="″" bind:value={band.beamArcsec} /></td>
              <td>
                <NumberField
                  label="{band.name} flux"
                  hideLabel
                  unit={band.fluxEstimated && band.fluxJy === station.setup.bands[index]?.fluxJy ? 'Jy, est.' : 'Jy'}
                  empty={figures?.fluxFrom === 'planet' ? significant(figures.fluxJy ?? NaN) : 'none'}
                  bind:value={band.fluxJy}
                />
              </td>
              <td>
                {#if figures?.nefdFrom === 'opacity'}{figures.closed
                    ? 'closed'
                    : `${flux(figures.nefdJy)}·√s`}{:else}<NumberField
                    label="{band.name} NEFD"
                    hideLabel
                    unit="Jy·√s"
                    bind:value={band.nefdJy}
                  />{/if}
              </td>
              {#if figures}
                <td>{percent(figures.signal)}</td>
                <td>{flux(figures.fluxLimitJy)}</td>
                <td>{arcsec(figures.criticalSigmaArcsec)}</td>
                <td>{figures.timeToSnrS === null ? '' : '≥ '}{duration(figures.timeToSnrS)}</td>
                <td>{noiseOf(figures)}</td>
              {:else}
                <td class="error" colspan="5">
                  {isSkyValid
                    ? 'Beam, flux and NEFD must be above 0'
                    : 'τ225 must be above 0, and the airmass at least 1'}
                </td>
              {/if}
            </tr>
          {/each}
        </tbody>
      </table>
    </div>
  </section>
  <section class="panel charts" aria-label="Curves">
    <ChartCanvas
      label="Expected signal against seeing"
      config={(look) =>
        curvesConfig({ ...sky, curves: signalCurves, title: 'Expected signal (%)', logarithmic: false }, look)}
    />
    <ChartCanvas
      label="Flux limit against seeing"
      config={(look) =>
        curvesConfig({ ...sky, curves: limitCurves, title: 'Flux limit (Jy)', logarithmic: true }, look)}
    />
    <p class="muted small">
      ● the present, {presentSigmaArcsec === null ? 'not known' : arcsec(presentSigmaArcsec)} · ○ the trial · dashed: the
      source’s flux. Refraction dominates where the limit is below it.
    </p>
  </section>
</div>

<style>
  .view {
    display: grid;
    grid-template: auto minmax(16rem, 1fr) / minmax(0, 1fr);
    gap: 0.6rem;
    min-height: 100%;
  }
  [type='range'] {
    flex: 1 0 8rem;
  }
  b {
    font-size: 1.3rem;
  }
  .scroll {
    overflow-x: auto;
  }
  table {
    width: 100%;
    min-width: 62rem;
    table-layout: fixed;
  }
  .charts {
    display: grid;
    grid-template: minmax(0, 1fr) auto / 1fr 1fr;
    gap: 0.3rem 1.5rem;
  }
  .charts p {
    grid-column: 1 / -1;
  }
  @media (max-width: 800px) {
    .charts {
      grid-template: 15rem 15rem auto / 1fr;
    }
  }
</style>
