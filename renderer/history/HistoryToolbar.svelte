<script lang="ts">
  import { DAY_MS, HOUR_MS } from '../../app/common/clock';
  import type { NightCalendar } from '../../app/night/calendar';
  import { spanOfDate } from '../../app/night/dates';
  import ArchiveSwitch from '../controls/ArchiveSwitch.svelte';
  import DateField from '../controls/DateField.svelte';
  import Segmented from '../controls/Segmented.svelte';
  import { attempt, toast } from '../controls/toast.svelte';
  import { fetchCalendar } from '../night-log/calendar.svelte';
  import { isFreeKey } from '../shell/shortcuts';
  import { call } from '../station/call';
  import { station } from '../station/station.svelte';
  import { panned, timeAt, zoomed } from './spans';
  import type { Viewport } from './viewport.svelte';

  let { view, calendar }: { view: Viewport; calendar: NightCalendar | null } = $props();

  const LATEST = { Hour: HOUR_MS, Day: DAY_MS, Week: 7 * DAY_MS, Month: 30 * DAY_MS, Year: 365 * DAY_MS };
  const MOVES = [
    { label: 'Earlier', sign: '‹', keys: ['ArrowLeft'], move: () => panned(view.span, -0.5) },
    { label: 'Later', sign: '›', keys: ['ArrowRight'], move: () => panned(view.span, 0.5) },
    { label: 'Zoom in', sign: '+', keys: ['+', '='], move: () => zoomed(view.span, 0.5) },
    { label: 'Zoom out', sign: '−', keys: ['-'], move: () => zoomed(view.span, 2) },
  ];
  const DRAGS = [
    ['select', 'Drag selects'],
    ['pan', 'Drag pans'],
  ] as const;

  function showLatest(lengthMs: number) {
    const toMs = station.nowMs();
    view.span = { fromMs: toMs - lengthMs, toMs };
  }

  async function showAll() {
    const extent = await call('archiveExtent', { source: station.source });
    if (extent) view.span = zoomed(extent, 1.02);
    else toast('The archive holds no readings yet');
  }

  let askedDate = '';
  async function showNight(date: string) {
    askedDate = date;
    const { bounds } = (await fetchCalendar(spanOfDate(date), station.source)).named(date);
    if (askedDate === date) view.span = zoomed(bounds, 1.1);
  }

  function onkeydown(event: KeyboardEvent) {
    const move = MOVES.find(({ keys }) => keys.includes(event.key))?.move;
    if (move && isFreeKey(event)) view.span = move();
  }
</script>

<svelte:window {onkeydown} />

<div class="row small">
  <span class="group" role="group" aria-label="The latest">
    {#each Object.entries(LATEST) as [name, lengthMs] (name)}<button onclick={() => showLatest(lengthMs)}>
        {name}
      </button>{/each}
    <button onclick={() => attempt(showAll)}>All</button>
  </span>
  <span class="group">
    {#each MOVES as { label, sign, move } (label)}
      <button class="sign" aria-label={label} title={label} onclick={() => (view.span = move())}>{sign}</button>
    {/each}
  </span>
  <DateField
    label="Night of"
    value={calendar?.holding(timeAt(view.span, 0.5)).date ?? ''}
    onchoose={(date) => attempt(() => showNight(date))}
  />
  <Segmented label="What dragging does (Shift does the other)" options={DRAGS} bind:value={view.drag} />
  <button onclick={() => (view.selection = view.span)}>Select all shown</button>
  <span class="push"><ArchiveSwitch /></span>
</div>

<style>
  .row {
    gap: 0.4rem 0.9rem;
  }
  .group {
    display: flex;
    gap: 0.2rem;
  }
  .sign {
    width: 2rem;
  }
</style>
