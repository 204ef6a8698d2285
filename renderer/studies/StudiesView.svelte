<script lang="ts">
  import { utDate } from '../../app/common/format';
  import { studyCsv } from '../../app/studies/csv';
  import { download } from '../controls/download';
  import Segmented from '../controls/Segmented.svelte';
  import { attempt } from '../controls/toast.svelte';
  import { station } from '../station/station.svelte';
  import AllanPage from './AllanPage.svelte';
  import { studyStates, shown } from './study-state.svelte';
  import CorrelationPage from './CorrelationPage.svelte';
  import FactorPage from './FactorPage.svelte';
  import { studyPng } from './png';

  const options = [
    ['factor', 'Conversion factor'],
    ['correlate', 'Seeing and weather'],
    ['allan', 'Averaging down'],
  ] as const;
  const Page = $derived({ factor: FactorPage, correlate: CorrelationPage, allan: AllanPage }[shown.study]);
  const result = $derived(studyStates[shown.study].result);

  async function save(format: 'png' | 'csv') {
    if (!result) return;
    const name = `${result.simulated ? 'SIMULATED-' : ''}study-${result.study}-${utDate(station.nowMs())}.${format}`;
    if (format === 'csv') download(name, new Blob([studyCsv(result)], { type: 'text/csv' }));
    else download(name, await studyPng(result, station.settings.site.name, station.nowMs()));
  }
</script>

<div class="stack studies">
  <div class="row">
    <Segmented label="Study" {options} bind:value={shown.study} />
    <button class="push" disabled={!result} onclick={() => attempt(() => save('png'))}>Save PNG</button>
    <button disabled={!result} onclick={() => attempt(() => save('csv'))}>Save CSV</button>
  </div>
  <Page />
</div>

<style>
  .studies {
    min-height: 100%;
  }
</style>
