<script lang="ts">
  import type { Conditions } from '../../app/sky/conditions';
  import { arcsec, fixed } from '../../app/common/format';
  import { weatherBandLabel } from '../../app/sky/weather';
  import FixedBox from '../controls/FixedBox.svelte';

  let { sky, hasOpacity, scaled, isHeld }: { sky: Conditions; hasOpacity: boolean; scaled: boolean; isHeld: boolean } =
    $props();

  const TRENDS = { rising: '↑ worsening', steady: 'steady', falling: '↓ improving' };
</script>

<section class="panel" aria-label="Atmosphere">
  <h2>Seeing σ <span class="muted">{isHeld ? 'not fresh' : sky.sigmaTrend && TRENDS[sky.sigmaTrend]}</span></h2>
  <FixedBox height="4rem">
    <p class="figure" class:muted={isHeld} class:none={sky.sigmaArcsec === null}>
      {sky.sigmaArcsec === null ? 'no data' : arcsec(sky.sigmaArcsec)}
    </p>
  </FixedBox>
  {#if sky.airmassScale !== null}
    <p class="scaled">Airmass-scaled: {arcsec(sky.monitorSigmaArcsec)} × {fixed(sky.airmassScale, 2)}</p>
  {:else if scaled}
    <p class="scaled">Not scaled: the target {sky.elevationDeg === null ? 'has no position' : 'is down'}</p>
  {/if}
  <FixedBox height="{(hasOpacity ? 6 : 5) * 1.5 - 0.15}rem">
    <dl class="facts">
      <dt>Phase rms</dt>
      <dd>{fixed(sky.phaseRmsDeg, 1, '°')}</dd>
      <dt>Humidity</dt>
      <dd>{fixed(sky.humidityPct, 1, ' %')}</dd>
      <dt title="Standard deviation of humidity, in percentage points">varying, 10 min</dt>
      <dd>{sky.humiditySdPct === null ? '' : '±'}{fixed(sky.humiditySdPct, 1, ' %')}</dd>
      <dt>Air</dt>
      <dd>{fixed(sky.temperatureC, 1, ' °C')}</dd>
      <dt>Dew point</dt>
      <dd>{fixed(sky.dewPointC, 1, ' °C')}</dd>
      {#if hasOpacity}
        <dt>τ225</dt>
        <dd>{fixed(sky.tau225, 3)}{sky.weatherBand === null ? '' : ` · ${weatherBandLabel(sky.weatherBand)}`}</dd>
      {/if}
    </dl>
  </FixedBox>
</section>

<style>
  section {
    display: grid;
    align-content: space-between;
    gap: 0.2rem;
  }
  h2 {
    display: flex;
    align-items: baseline;
    justify-content: space-between;
    font-size: 1.3rem;
  }
  h2 span {
    font-size: 1rem;
    font-weight: 400;
  }
  .figure {
    font-size: 3.7rem;
    font-weight: 600;
    letter-spacing: -0.03em;
    line-height: 4rem;
    text-align: center;
  }
  .none {
    color: var(--muted);
    font-size: 2.3rem;
  }
  .scaled {
    border: 1px solid var(--accent);
    border-radius: 0.3rem;
    color: var(--accent);
    font-size: 0.85rem;
    text-align: center;
  }
  dl {
    /* A long figure takes room from its own label, which is short, and never leaves the card. */
    grid-template-columns: minmax(0, 1fr) auto;
    white-space: nowrap;
  }
</style>
