<script lang="ts">
  import { significant } from '../../app/common/format';
  import { call } from '../station/call';
  import { station } from '../station/station.svelte';
  import AdoptablePage from './AdoptablePage.svelte';
  import { studyStates } from './study-state.svelte';
  import FileSource from './FileSource.svelte';
  import SourcePanel from './SourcePanel.svelte';
  import SpanSource from './SpanSource.svelte';

  const studyState = studyStates.allan;

  $effect(() => {
    if (studyState.isIdle && studyState.from === 'example')
      void studyState.run(() => call('studyAllan', { from: 'example' }));
  });
</script>

<AdoptablePage
  result={studyState.result}
  inForce={station.settings.telescope.samplesPerS}
  name={(b) => `b = ${significant(b)} per second`}
  effect="It sets the S/N, the time estimates and the flux limit, and so the refraction alarm."
>
  <SourcePanel
    question="How fast does the noise really average down?"
    sources={[
      ['file', 'File'],
      ['archive', 'Archived raw phase'],
    ]}
    {studyState}
  >
    {#if studyState.from === 'file'}
      <p class="small muted">
        A stare at a bright source, or raw phase: a column of times or elapsed seconds, and one of values.
      </p>
      <FileSource
        {studyState}
        kind="allan"
        fields={[
          ['columns.signal', 'Signal column'],
          ['columns.phaseDeg', 'Or phase column (°)'],
          ['columns.pathUm', 'Or path column (µm)'],
          ['rateHz', 'Rate, if untimed (Hz)'],
        ]}
        study={(file) => call('studyAllan', file)}
      />
    {:else if studyState.from === 'archive'}
      <SpanSource {studyState} usualHours={3} study={(archive) => call('studyAllan', archive)} />
    {:else}
      <p class="small muted">A simulated two-hour stare in an 8″ beam, with detector noise, drift and a gap.</p>
    {/if}
  </SourcePanel>
</AdoptablePage>
