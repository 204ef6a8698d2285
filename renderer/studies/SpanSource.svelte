<script lang="ts" generics="Of extends Study">
  import type { Span } from '../../app/common/clock';
  import type { ArchiveSource } from '../../app/commands/define';
  import type { Asked, Studied } from '../../app/commands/study';
  import type { Study } from '../../app/studies/result';
  import ArchiveSwitch from '../controls/ArchiveSwitch.svelte';
  import { station } from '../station/station.svelte';
  import type { StudyState } from './study-state.svelte';
  import { typedTime } from './typed-time';

  interface Props {
    studyState: StudyState<Of>;
    /** How far back an empty start reaches; without it, to the first data. */
    usualHours?: number;
    withZone?: boolean;
    study: (archive: { from: 'archive'; source: ArchiveSource; span: Span }) => Promise<Studied<Of> | Asked>;
  }
  const { studyState, usualHours, withZone = false, study }: Props = $props();

  function studySpan() {
    const toMs = typedTime('To', studyState.span.to, station.nowMs());
    const fromMs = typedTime(
      'From',
      studyState.span.from,
      usualHours ? toMs - usualHours * 3_600_000 : Date.UTC(1900, 0),
    );
    if (fromMs >= toMs) throw new Error('The span must end after it starts.');
    return study({ from: 'archive', source: station.source, span: { fromMs, toMs } });
  }

  function submit(event: SubmitEvent) {
    event.preventDefault();
    void studyState.run(studySpan);
  }
</script>

<ArchiveSwitch />
<form class="row" onsubmit={submit}>
  <label class="field">
    <span>From (UT, year first)</span>
    <input bind:value={studyState.span.from} placeholder={usualHours ? `${usualHours} h before` : 'the first data'} />
  </label>
  <label class="field"><span>To (UT)</span><input bind:value={studyState.span.to} placeholder="now" /></label>
  {#if withZone}
    <label class="field">
      <span>Zone for hours</span>
      <input bind:value={studyState.span.zone} placeholder={station.settings.site.zone} />
    </label>
  {/if}
  <button class="primary" disabled={studyState.busy}>Run study</button>
</form>

<style>
  form {
    align-items: end;
  }
  input {
    width: 10.5rem;
  }
</style>
