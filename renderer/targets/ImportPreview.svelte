<script lang="ts">
  import { counted, fixed } from '../../app/common/format';
  import type { ImportReport } from '../../app/targets/add-sources';
  import { fluxesText, reportLine } from '../../app/targets/wording';

  let { report }: { report: ImportReport } = $props();

  const FIRST_ROWS = 50;
  const MOST_SKIPPED = 500;
  const OUTCOMES = { added: 'new', updated: 'updates', kept: 'keeps' };
  // What touches a saved target comes first.
  const sources = $derived([...report.sources].sort((one, other) => Number(!one.savedAs) - Number(!other.savedAs)));
  let showsAll = $state(false);
</script>

<p role="status"><b>{reportLine(report)}</b></p>
{#if report.notes.length > 0}<p class="muted small">{report.notes.slice(0, 5).join(' ')}</p>{/if}
{#if sources.length > 0}
  <!-- svelte-ignore a11y_no_noninteractive_tabindex (it scrolls, so a keyboard must reach it) -->
  <section aria-label="Sources in the file" tabindex="0">
    <table class="small">
      <thead><tr><th>Name</th><th>RA (J2000)</th><th>Dec</th><th>Flux</th><th>Result</th></tr></thead>
      <tbody>
        {#each showsAll ? sources : sources.slice(0, FIRST_ROWS) as source (source.line)}
          <tr>
            <td>{source.name}</td>
            <td>{fixed(source.position?.raDeg ?? null, 4, '°')}</td>
            <td>{fixed(source.position?.decDeg ?? null, 4, '°')}</td>
            <td>{fluxesText(source) || 'none'}</td>
            <td>
              {OUTCOMES[source.outcome]}
              {source.savedAs}{#if source.differences.length > 0}<span class="muted">
                  : {source.differences.join('; ')}
                </span>{/if}
            </td>
          </tr>
        {/each}
      </tbody>
    </table>
    {#if !showsAll && sources.length > FIRST_ROWS}
      <button type="button" onclick={() => (showsAll = true)}>Show all {sources.length}</button>
    {/if}
  </section>
{/if}
{#if report.skipped.length > 0}
  <details open={report.skipped.length <= 5 || sources.length === 0}>
    <summary>{counted(report.skipped.length, 'skipped row')}</summary>
    <!-- svelte-ignore a11y_no_noninteractive_tabindex (likewise) -->
    <section class="small" aria-label="Skipped rows" tabindex="0">
      {#each report.skipped.slice(0, MOST_SKIPPED) as { line, text, reason } (line)}
        <p>Line {line}, because {reason}: <code class="muted">{text}</code></p>
      {/each}
      {#if report.skipped.length > MOST_SKIPPED}<p>and {report.skipped.length - MOST_SKIPPED} more</p>{/if}
    </section>
  </details>
{/if}

<style>
  section {
    max-height: 34vh;
    overflow: auto;
  }
  details section {
    max-height: 18vh;
  }
  table {
    width: 100%;
  }
  th {
    position: sticky;
    top: 0;
    background: var(--panel);
  }
  summary {
    cursor: pointer;
  }
</style>
