<script lang="ts">
  import { significant } from '../../app/format';
  import { call } from '../station/call';
  import { station } from '../station/station.svelte';
  import AdoptablePage from './AdoptablePage.svelte';
  import { benches } from './bench.svelte';
  import FileSource from './FileSource.svelte';
  import SourcePanel from './SourcePanel.svelte';
  import SpanSource from './SpanSource.svelte';

  const bench = benches.allan;

  $effect(() => {
    if (bench.isIdle && bench.from === 'example') void bench.run(() => call('studyAllan', { from: 'example' }));
  });
</script>

<AdoptablePage
  result={bench.result}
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
    {bench}
  >
    {#if bench.from === 'file'}
      <p class="small muted">
        A stare at a bright source, or raw phase: a column of times or elapsed seconds, and one of values.
      </p>
      <FileSource
        {bench}
        kind="allan"
        fields={[
          ['columns.signal', 'Signal column'],
          ['columns.phaseDeg', 'Or phase column (°)'],
          ['columns.pathUm', 'Or path column (µm)'],
          ['rateHz', 'Rate, if untimed (Hz)'],
        ]}
        study={(file) => call('studyAllan', file)}
      />
    {:else if bench.from === 'archive'}
      <SpanSource {bench} usualHours={3} study={(archive) => call('studyAllan', archive)} />
    {:else}
      <p class="small muted">A simulated two-hour stare in an 8″ beam, with detector noise, drift and a gap.</p>
    {/if}
  </SourcePanel>
</AdoptablePage>
