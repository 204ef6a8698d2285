<script lang="ts" module>
  import type { KeptMeasurement } from '../../app/studies/options';

  let kept = $state.raw<KeptMeasurement[]>([]);
</script>

<script lang="ts">
  import { onMount } from 'svelte';
  import { significant } from '../../app/common/format';
  import { attempt } from '../controls/toast.svelte';
  import { call } from '../station/call';
  import { station } from '../station/station.svelte';
  import AdoptablePage from './AdoptablePage.svelte';
  import { studyStates } from './study-state.svelte';
  import FileSource from './FileSource.svelte';
  import MeasurementForm from './MeasurementForm.svelte';
  import MeasurementList from './MeasurementList.svelte';
  import SourcePanel from './SourcePanel.svelte';

  const studyState = studyStates.factor;

  const studyEntered = () =>
    studyState.run(async () => {
      kept = await call('listMeasurements', {});
      return call('studyFactor', { from: 'entered' });
    });

  // Another screen may have added to the list, and the archive may have grown.
  onMount(() => void (studyState.from === 'entered' && studyEntered()));
  $effect(() => {
    if (studyState.isIdle && studyState.from === 'entered') void studyEntered();
    if (studyState.isIdle && studyState.from === 'example')
      void studyState.run(() => call('studyFactor', { from: 'example' }));
  });

  async function remove(id: string) {
    if (await attempt(() => call('removeMeasurement', { id }))) await studyEntered();
  }
</script>

<AdoptablePage
  result={studyState.result}
  inForce={station.setup.conversion.arcsecPerDegree}
  name={(factor) => `${significant(factor)}″ per degree`}
  effect="It converts new readings; past ones keep their own factor."
>
  <SourcePanel
    question="Is the 0.5″ per degree of equation 16 right here?"
    sources={[
      ['entered', 'Typed in'],
      ['file', 'File'],
    ]}
    {studyState}
  >
    {#if studyState.from === 'entered'}
      <MeasurementForm onadded={studyEntered} />
    {:else if studyState.from === 'file'}
      <p class="small muted">
        A table with <code>sigmaArcsec</code> or <code>signalRatio</code>, and either <code>phaseRmsDeg</code> or times to
        find the monitor’s rms in the archive by.
      </p>
      <FileSource
        {studyState}
        kind="factor"
        fields={[
          ['columns.sigmaArcsec', 'Jitter column (″)'],
          ['columns.signalRatio', 'Ratio column'],
          ['columns.phaseRmsDeg', 'Rms column (°)'],
          ['band', 'Band of ratios', Object.fromEntries(station.setup.bands.map(({ name }) => [name, name]))],
        ]}
        study={(file) => call('studyFactor', file)}
      />
    {:else}
      <p class="small muted">
        Five simulated nights of pointing checks at 0.7″ per degree, two of them spoilt by wind.
      </p>
    {/if}
  </SourcePanel>
  {#snippet below()}
    {@const points = studyState.result?.points ?? []}
    <MeasurementList
      {points}
      kept={studyState.from === 'entered' && kept.length === points.length ? kept : []}
      onremove={remove}
    />
  {/snippet}
</AdoptablePage>
