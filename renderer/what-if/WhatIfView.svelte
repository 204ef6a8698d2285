<!-- Works on a copy of the bands, and sends nothing to the station. -->
<script lang="ts">
  import { arcsec, duration, flux, percent } from '../../app/format';
  import { bandFigures } from '../../app/refraction/band';
  import ChartCanvas from '../charts/ChartCanvas.svelte';
  import NumberField from '../controls/NumberField.svelte';
  import { station } from '../station/station.svelte';
  import { curvesConfig } from './curves';

  let bands = $state(structuredClone(station.setup.bands));
  let trialSigmaArcsec = $state(station.state.sigmaArcsec ?? 1);

  const presentSigmaArcsec = $derived(station.state.sigmaArcsec && Number(station.state.sigmaArcsec.toFixed(2)));
  const topSigmaArcsec = $derived(Math.max(5, Math.ceil(1.2 * (presentSigmaArcsec ?? 0))));
  const sky = $derived({ topSigmaArcsec, trialSigmaArcsec, presentSigmaArcsec });

  function figuresOf(band: (typeof bands)[number], sigmaArcsec: number) {
    const isValid = band.beamArcsec > 0 && band.nefdJy > 0 && (band.fluxJy ?? 1) > 0;
    return isValid ? bandFigures(band, sigmaArcsec, station.setup) : null;
  }
  const signalCurves = $derived(
    bands.map((band) => ({ at: (sigma: number) => 100 * (figuresOf(band, sigma)?.signal ?? NaN) })),
  );
  const limitCurves = $derived(
    bands.map((band) => ({ at: (sigma: number) => figuresOf(band, sigma)?.fluxLimitJy ?? null, level: band.fluxJy })),
  );

  function reset() {
    bands = structuredClone(station.setup.bands);
    trialSigmaArcsec = presentSigmaArcsec ?? 1;
  }
</script>

<div class="view">
  <section class="panel stack" aria-label="Trial values">
    <div class="row">
      <h2>What if the seeing were</h2>
      <b>{arcsec(trialSigmaArcsec)}</b>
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
                <NumberField label="{band.name} flux" hideLabel unit="Jy" empty="none" bind:value={band.fluxJy} />
              </td>
              <td><NumberField label="{band.name} NEFD" hideLabel unit="Jy·√s" bind:value={band.nefdJy} /></td>
              {#if figures}
                <td>{percent(figures.signal)}</td>
                <td>{flux(figures.fluxLimitJy)}</td>
                <td>{arcsec(figures.criticalSigmaArcsec)}</td>
                <td>{figures.timeToSnrS === null ? '' : '≥ '}{duration(figures.timeToSnrS)}</td>
                <td>{figures.dominated === null ? 'needs a flux' : figures.dominated ? 'REFRACTION' : 'system'}</td>
              {:else}
                <td class="error" colspan="5">Beam, flux and NEFD must be above 0</td>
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
