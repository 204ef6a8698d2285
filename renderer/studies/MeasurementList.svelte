<script lang="ts">
  import { arcsec, fixed, significant, utDateTime } from '../../app/common/format';
  import type { FactorPoint } from '../../app/studies/factor/study';
  import type { KeptMeasurement } from '../../app/studies/options';

  interface Props {
    points: FactorPoint[];
    /** The typed measurements that the points stand for, in the same order. */
    kept: KeptMeasurement[];
    onremove: (id: string) => void;
  }
  const { points, kept, onremove }: Props = $props();
  const MOST_ROWS = 300;

  // Of a file, only the rows that need a look; of typed measurements, all, the latest first.
  const rows = $derived(
    points
      .map((point, index) => ({ ...point, index, typed: kept[index] }))
      .filter((row) => row.typed ?? row.skipped ?? row.outlier),
  );
  const listed = $derived(kept.length > 0 ? rows.toReversed() : rows.slice(0, MOST_ROWS));
  let removing = $state<string | null>(null);
</script>

{#if rows.length > 0}
  <!-- svelte-ignore a11y_no_noninteractive_tabindex (it scrolls, so a keyboard must reach it) -->
  <section class="panel small" aria-label="Measurements" tabindex="0">
    <table>
      <thead>
        <tr><th>Time (UT)</th><th>Seeing</th><th>Rms</th><th colspan="2">In the fit</th></tr>
      </thead>
      <tbody>
        {#each listed as { index, timeMs, sigmaArcsec, phaseRmsDeg, skipped, outlier, typed } (index)}
          {@const when = timeMs === null ? `number ${index + 1}` : utDateTime(timeMs)}
          <tr>
            <td class="time">{when}</td>
            <td>
              {arcsec(sigmaArcsec)}
              {#if typed && 'signalRatio' in typed.measurement}
                <span class="muted">ratio&nbsp;{significant(typed.measurement.signalRatio)}</span>
              {/if}
            </td>
            <td>{fixed(phaseRmsDeg, 2, '°')}</td>
            <td>{skipped ? `no: ${skipped}` : outlier ? 'no: outlier' : 'yes'}</td>
            <td>
              {#if typed}
                {@const asked = removing === typed.id}
                <button
                  class:primary={asked}
                  aria-label="{asked ? 'Really remove' : 'Remove'} {when}"
                  onclick={() => (asked ? onremove(typed.id) : (removing = typed.id))}
                  onblur={() => (removing = null)}
                >
                  {asked ? 'Really remove' : 'Remove'}
                </button>
              {/if}
            </td>
          </tr>
        {/each}
      </tbody>
    </table>
    {#if listed.length < rows.length}<p class="muted">The CSV lists the other {rows.length - listed.length}.</p>{/if}
  </section>
{/if}

<style>
  section {
    max-height: 12rem;
    padding: 0.2rem 0.4rem;
    overflow: auto;
  }
  table {
    width: 100%;
  }
  .time {
    white-space: nowrap;
  }
  button {
    padding: 0.1rem 0.4rem;
  }
</style>
