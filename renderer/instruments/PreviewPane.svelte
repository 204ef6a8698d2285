<script lang="ts">
  import { utSecond } from '../../app/common/format';
  import { PORT_SETTINGS_HINT, SET_UP_HINT } from '../../app/instruments/advice';
  import type { PreviewLine } from '../../app/instruments/preview';
  import { escapeBytes } from './draft';
  import type { PreviewFeed } from './preview-feed.svelte';
  import { signalText, valuesText } from './wording';
  import Glyph from '../controls/Glyph.svelte';

  /** `sample` is the latest whole line of text with a number in it. */
  let { feed, sample = $bindable() }: { feed: PreviewFeed; sample: string | null } = $props();

  const SHAPES = { reading: 'ok', empty: 'unknown', rejected: 'warning' } as const;
  const LONGEST_SHOWN = 150;

  let held = $state.raw<PreviewLine[] | null>(null);
  const view = $derived(feed.view);
  const lines = $derived(held ?? view?.lines ?? []);

  $effect(() => {
    if (!view) held = null;
    sample = lines.findLast(({ text }) => text && /\d/.test(text))?.text ?? null;
  });

  /** What a driver asks to have put right, from the lines in view. */
  const remark = $derived.by(() => {
    const notice = lines.findLast((line) => line.notice)?.notice;
    if (notice) return `${notice.cause} ${notice.advice}`;
    const isReading = lines.some(({ verdict }) => verdict === 'reading');
    return isReading ? '' : (lines.findLast(({ advice }) => advice && advice !== SET_UP_HINT)?.advice ?? '');
  });

  const progress = $derived.by(() => {
    if (feed.problem) return '';
    if (!feed.mode) return 'Name a port, and press Detect or Preview. Nothing is opened until you do.';
    if (view?.detection?.state === 'trying') {
      const { trying, step, steps } = view.detection;
      return `Trying ${trying} (${step} of ${steps})…`;
    }
    if (view?.trouble) return '';
    if (!view?.isOpen) return 'Opening the port…';
    const isLegible = lines.some(({ text, verdict }) => text || verdict !== 'rejected');
    if (view.byteCount > 40 && !isLegible) return `Data arrives but cannot be read. ${PORT_SETTINGS_HINT}`;
    return lines.length > 0 ? 'The port is open. The newest line is first.' : 'The port is open. No line has come yet.';
  });

  function rawText({ text, raw }: PreviewLine): string {
    const whole = text ?? escapeBytes(raw);
    return whole.length > LONGEST_SHOWN ? `${whole.slice(0, LONGEST_SHOWN)}…` : whole;
  }

  function meaning(line: PreviewLine): string {
    const { verdict, reason, signalV } = line;
    if (verdict !== 'reading') return `${verdict === 'empty' ? 'No reading' : 'Rejected'}. ${reason}.`;
    return valuesText(line) + (signalV === undefined ? '' : ` · ${signalText(signalV)}`);
  }
</script>

<section class="panel stack" aria-label="What the port sends">
  <div class="row">
    <h2>What the port sends</h2>
    {#if lines.length > 0}
      <button type="button" class="push" aria-pressed={held !== null} onclick={() => (held = held ? null : lines)}>
        Hold these lines
      </button>
    {/if}
  </div>
  <div class="stack" role="status">
    {#if progress}<p class="muted">{progress}</p>{/if}
    {#if feed.problem || view?.trouble}
      <p class="warning">
        <Glyph shape="warning" />
        {feed.problem || `${view?.trouble?.cause} ${view?.trouble?.advice}`}
      </p>
    {/if}
    {#if remark && !view?.trouble}<p class="warning"><Glyph shape="warning" /> {remark}</p>{/if}
    {#if view?.interrupts}
      <p class="warning">
        <Glyph shape="warning" /> The station takes no readings from this port until you stop or save.
      </p>
    {/if}
  </div>
  {#if lines.length > 0}
    <ol>
      {#each lines.toReversed() as line (line.serial)}
        <li>
          <span class="muted small">{utSecond(line.timeMs)} UT</span>
          <code>{rawText(line)}</code>
          <span class="meaning small {line.verdict}"><Glyph shape={SHAPES[line.verdict]} /> {meaning(line)}</span>
        </li>
      {/each}
    </ol>
  {/if}
</section>

<style>
  section {
    min-height: 29rem;
  }
  .row {
    min-height: 2.1rem;
    align-items: start;
  }
  ol {
    margin: 0;
    padding: 0;
  }
  li {
    display: grid;
    grid-template-columns: auto minmax(0, 1fr);
    align-items: baseline;
    gap: 0 0.8rem;
    padding: 0.15rem 0;
    border-top: 1px solid var(--grid);
  }
  code {
    white-space: pre-wrap;
    overflow-wrap: anywhere;
  }
  .meaning {
    grid-column: 2;
  }
  .reading :global(svg) {
    color: var(--ok);
  }
  .empty {
    color: var(--muted);
  }
  .warning,
  .rejected {
    color: var(--warning);
  }
</style>
