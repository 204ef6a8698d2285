<script lang="ts">
  import { utSecond } from '../../app/format';
  import { PORT_SETTINGS_HINT } from '../../app/instruments/health';
  import type { PreviewLine } from '../../app/instruments/preview';
  import { entriesOf, QUANTITIES } from '../../app/quantities';
  import Glyph from '../controls/Glyph.svelte';
  import { escapeBytes } from './draft';
  import type { PortWatch } from './port-watch.svelte';
  import { valueText } from './wording';

  /** `sample` is the latest whole line of text with a number in it. */
  let { watch, sample = $bindable() }: { watch: PortWatch; sample: string | null } = $props();

  const SHAPES = { reading: 'ok', empty: 'unknown', rejected: 'warning' } as const;
  const LONGEST_SHOWN = 150;

  let held = $state.raw<PreviewLine[] | null>(null);
  const view = $derived(watch.view);
  const lines = $derived(held ?? view?.lines ?? []);

  $effect(() => {
    if (!view) held = null;
    sample = lines.findLast(({ text }) => text && /\d/.test(text))?.text ?? null;
  });

  const progress = $derived.by(() => {
    if (watch.problem) return '';
    if (!watch.mode) return 'Name a port, and press Detect or Preview. Nothing is opened until you do.';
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

  function meaning({ verdict, values, reason }: PreviewLine): string {
    if (verdict !== 'reading') return `${verdict === 'empty' ? 'No reading' : 'Rejected'}. ${reason}.`;
    const read = entriesOf(values).map(
      ([quantity, value]) => `${QUANTITIES[quantity].label} ${valueText(quantity, value)}`,
    );
    return [...read, ...(reason ? [reason] : [])].join(' · ');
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
    {#if watch.problem || view?.trouble}
      <p class="warning">
        <Glyph shape="warning" />
        {watch.problem || `${view?.trouble?.cause} ${view?.trouble?.advice}`}
      </p>
    {/if}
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
