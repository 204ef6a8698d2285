<script lang="ts">
  import type { ReportFormat } from '../../app/night/report-formats';
  import { download } from '../controls/download';
  import { attempt } from '../controls/toast.svelte';
  import { call } from '../station/call';
  import { station } from '../station/station.svelte';
  import { blobOf } from './snapshot-files';

  type Format = ReportFormat | 'pdf';

  const FORMATS: [Format, label: string, title: string][] = [
    ['text', 'Text', 'Plain ASCII, for a logbook or an email'],
    ['html', 'HTML', 'One page with charts, which needs no other file'],
    ['pdf', 'PDF', 'The same page, for print'],
    ['csv', 'CSV', 'Every reading of the night'],
    ['events', 'Events CSV', 'Alarms, notes and targets'],
  ];

  let { night }: { night: string | null } = $props();
  let busy = $state(false);

  async function save(format: Format, night: string) {
    if (busy) return;
    busy = true;
    await attempt(async () => {
      const file = await call('nightReportFile', { night, format, source: station.source });
      download(file.name, blobOf(file));
    });
    busy = false;
  }
</script>

<div class="row push" role="group" aria-label="Save the report" aria-busy={busy}>
  <span class="muted">{busy ? 'Preparing…' : 'Save report'}</span>
  {#each FORMATS.filter(([format]) => format !== 'pdf' || station.session.desktop) as [format, label, title] (format)}
    <button {title} disabled={!night} onclick={() => night && save(format, night)}>{label}</button>
  {/each}
</div>
