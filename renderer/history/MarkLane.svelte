<!-- Alarms, target changes and notes, above the charts and in line with them. -->
<script lang="ts">
  import type { Span } from '../../app/common/clock';
  import { utDateTime } from '../../app/common/format';
  import type { Mark } from '../../app/history/history';
  import { PLOT_LEFT_REM, PLOT_RIGHT_REM } from '../charts/time-config';
  import { fractionOf } from './spans';

  const SIGNS = { alarm: '▲', target: '◆', note: '■' };
  const SLOTS = 120;
  const MOST_LISTED = 6;
  let { marks, span }: { marks: Mark[]; span: Span } = $props();

  // Marks of one kind that would overlap share a sign.
  const groups = $derived.by(() => {
    const slots: Record<string, Mark[]> = {};
    for (const mark of marks)
      (slots[`${mark.kind} ${Math.floor(fractionOf(span, mark.timeMs) * SLOTS)}`] ??= []).push(mark);
    return Object.values(slots) as [Mark, ...Mark[]][];
  });

  function describe(group: Mark[]): string {
    const lines = group.slice(0, MOST_LISTED).map(({ timeMs, text }) => `${utDateTime(timeMs)} UT: ${text}`);
    if (group.length > MOST_LISTED) lines.push(`and ${group.length - MOST_LISTED} more`);
    return lines.join('\n');
  }
</script>

<div role="group" aria-label="Marks" style:margin-inline="{PLOT_LEFT_REM}rem {PLOT_RIGHT_REM}rem">
  <!-- Keyed by place in the list, so that a new span reuses the signs that are there. -->
  {#each groups as group, index (index)}
    {@const { kind, timeMs } = group[0]}
    <span role="img" class={kind} title={describe(group)} style:left="{100 * fractionOf(span, timeMs)}%">
      {SIGNS[kind]}
    </span>
  {/each}
</div>

<style>
  div {
    position: relative;
    height: 1rem;
  }
  span {
    position: absolute;
    /* Centred by a margin, since each transform would be one more thing for the compositor to keep. */
    width: 1em;
    margin-left: -0.5em;
    color: var(--accent);
    font-size: 0.85rem;
    line-height: 1;
    text-align: center;
    cursor: help;
  }
  .alarm {
    color: var(--warning);
  }
  .note {
    color: var(--text);
  }
</style>
