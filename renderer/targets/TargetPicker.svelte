<script lang="ts">
  import { floorTo } from '../../app/common/clock';
  import { fixed } from '../../app/common/format';
  import { examplesInWords } from '../../app/sky/examples';
  import { POINTING_STEP_MS } from '../../app/sky/pointing';
  import { followsOpacity } from '../../app/sky/setup';
  import type { Quality } from '../../app/quantities/sample';
  import { matchingNames, prospectsOf, sortedProspects, type Order, type Prospect } from '../../app/targets/observable';
  import { attempt } from '../controls/toast.svelte';
  import { navigation, openSettings } from '../shell/navigation.svelte';
  import { call } from '../station/call';
  import { station } from '../station/station.svelte';
  import BandProspect from './BandProspect.svelte';
  import SortButtons from './SortButtons.svelte';

  let { onclose }: { onclose: () => void } = $props();

  /** Rows are drawn this many at a time, as the list is scrolled. */
  const PAGE_ROWS = 30;
  const UNNAMED: Prospect = { name: '', key: 'unnamed', elevationDeg: null, isDown: false, bands: [] };

  let typed = $state('');
  let showsDown = $state(false);
  let order = $state<Order>({ by: 'elevation', bandIndex: 0, isReversed: false });
  let input: HTMLInputElement;

  // Each is derived apart, so that a state with nothing new costs nothing.
  const timeMs = $derived(floorTo(station.state.timeMs, POINTING_STEP_MS));
  const monitorSigmaArcsec = $derived(station.state.monitorSigmaArcsec);
  const tau225 = $derived(station.state.tau225);
  const meter = $derived(station.state.instruments.opacity);
  const opacity: Quality | undefined = $derived(meter && (meter.held ? 'held' : 'fresh'));
  const sky = $derived({ timeMs, monitorSigmaArcsec, tau225, isSeeingHeld: station.isSeeingHeld, opacity });
  const current = $derived(station.state.target ?? '');
  const prospects = $derived(prospectsOf(station.settings, sky));
  const all = $derived(sortedProspects(prospects, order));
  const rows = $derived(
    typed.trim()
      ? matchingNames([...all, UNNAMED], typed)
      : [...all.filter(({ name, isDown }) => showsDown || !isDown || name === current), UNNAMED],
  );
  const examples = $derived(station.setup.examples && examplesInWords({ ...station.setup.examples, fluxOfBands: [] }));

  // Held by name, so that Enter takes the marked target even if the sky has moved it in the list.
  let marked = $derived(typed.trim() ? undefined : current);
  const markedAt = $derived(marked === undefined ? 0 : rows.findIndex(({ name }) => name === marked));
  let drawn = $derived((void [typed, order], PAGE_ROWS));

  function choose(row: Prospect | undefined) {
    if (!row) return;
    void attempt(() => call('selectTarget', { name: row.name || null }));
    onclose();
  }

  function onkeydown(event: KeyboardEvent) {
    const step = { ArrowDown: 1, ArrowUp: -1, PageDown: 10, PageUp: -10 }[event.key];
    if (event.key !== 'Enter' && !step) return;
    event.preventDefault();
    if (!step) return choose(rows[markedAt]);
    // The arrows start from the top while the current target is far down the list.
    const from = markedAt < drawn ? markedAt : -1;
    const to = Math.min(Math.max(from + step, 0), rows.length - 1);
    marked = rows[to]?.name;
    drawn = Math.max(drawn, to + PAGE_ROWS / 2);
    document.getElementById(`target-${to}`)?.scrollIntoView({ block: 'nearest' });
  }

  function onscroll({ currentTarget: list }: { currentTarget: HTMLElement }) {
    if (list.scrollTop + 2 * list.clientHeight > list.scrollHeight && drawn < rows.length) drawn += PAGE_ROWS;
  }
</script>

<div class="stack">
  <div class="row">
    <input
      bind:this={input}
      role="combobox"
      aria-label="Target"
      aria-expanded="true"
      aria-controls="targets"
      aria-activedescendant={rows[markedAt] && markedAt < drawn ? `target-${markedAt}` : undefined}
      placeholder="Type a name, then Enter"
      bind:value={typed}
      {onkeydown}
    />
    <label class="row">
      <input type="checkbox" bind:checked={showsDown} />
      Also the {all.filter(({ isDown }) => isDown).length} below the horizon
    </label>
    {#if station.simulated}<span class="simulated small">SIMULATED</span>{/if}
  </div>
  {#if monitorSigmaArcsec === null}<p role="status">There is no live seeing, so signal and noise are unknown.</p>{/if}
  {#if tau225 === null && followsOpacity(station.setup)}
    <p role="status">There is no live opacity, so the typed NEFDs stand in, and a closed band would not show.</p>
  {/if}
  {#key [typed, order.by, order.bandIndex, order.isReversed].join()}
    <div class="list" style:--bands={station.setup.bands.length} {onscroll}>
      <div class="cells headings">
        <SortButtons bind:order={() => order, (next) => ((order = next), input.focus())} />
      </div>
      <div id="targets" role="listbox" aria-label="Saved targets">
        {#each rows.slice(0, drawn) as row, index (row.name)}
          <button
            id="target-{index}"
            class="cells"
            role="option"
            tabindex="-1"
            aria-selected={index === markedAt}
            onclick={() => choose(row)}
          >
            <b title={row.name}>{row.name || 'unnamed'}</b>
            <span class="elevation">{fixed(row.elevationDeg, 0, '°')}</span>
            {#each row.bands as band (band.name)}
              <BandProspect {band} floorPct={station.settings.alarms.signalFloorPct} />
            {:else}
              <span class="muted rest">{row.isDown ? 'below the horizon' : 'keeps the present fluxes'}</span>
            {/each}
          </button>
        {/each}
      </div>
      {#if rows.length === 0}<p class="muted">No saved target has that name.</p>{/if}
    </div>
  {/key}
  <div class="row">
    <button onclick={() => (navigation.dialog = 'source-list')}>Import a source list</button>
    <button onclick={() => openSettings('Targets')}>Edit the list</button>
    <p class="muted small push">Noise is the one that dominates. * From an estimated flux.</p>
  </div>
  {#if examples}<p class="muted small">These figures rest on example values: {examples}.</p>{/if}
</div>

<style>
  /* Room for four bands at 1280 pixels. */
  :global(dialog:has(#targets)) {
    max-width: 97vw;
  }
  [role='combobox'] {
    flex: 1;
  }
  .list {
    height: 54vh;
    overflow: auto;
    scroll-padding-top: 3.6rem;
    font-size: 0.92rem;
  }
  .cells {
    display: grid;
    grid-template-columns: minmax(9rem, 1fr) 5rem repeat(var(--bands), 3.9rem 6.2rem 4.8rem);
    column-gap: 0.6rem;
    width: 100%;
    min-width: min-content;
    padding-inline: 0.6rem;
    border: 1px solid transparent;
    text-align: left;
    white-space: nowrap;
  }
  .headings {
    position: sticky;
    top: 0;
    background: var(--panel);
  }
  [role='option'] {
    background: none;
  }
  [role='option']:hover,
  [role='option'][aria-selected='true'] {
    border-color: var(--accent);
  }
  [role='option'][aria-selected='true'] {
    background: var(--raised);
  }
  b {
    overflow: hidden;
    text-overflow: ellipsis;
  }
  .elevation {
    text-align: right;
  }
  .rest {
    grid-column: 3 / -1;
    padding-left: 1.8rem;
  }
</style>
