<!-- A month to pick a day from. The browser's own follows its locale, and is bright in the red theme. -->
<script lang="ts">
  import { tick, untrack } from 'svelte';
  import { utDate } from '../../app/common/format';
  import { addDays, isNightDate, startOfDate } from '../../app/night/dates';
  import { daysInMonth } from './typed-date';

  const WEEKDAYS = ['Mo', 'Tu', 'We', 'Th', 'Fr', 'Sa', 'Su'];
  const DAYS_BY_KEY: Record<string, number> = { ArrowLeft: -1, ArrowRight: 1, ArrowUp: -7, ArrowDown: 7 };
  const MONTHS_BY_KEY: Record<string, number> = { PageUp: -1, PageDown: 1 };
  let { value, onchoose }: { value: string; onchoose: (date: string) => void } = $props();

  /** The day that the arrow keys move from. Its month is the one shown. */
  let current = $state(untrack(() => value));
  let grid: HTMLDivElement;
  const month = $derived(current.slice(0, 7));
  const dates = $derived(Array.from({ length: daysInMonth(month) }, (_, index) => addDays(`${month}-01`, index)));
  const firstColumn = $derived(new Date(startOfDate(`${month}-01`)).getUTCDay() || 7);

  function monthsOn(count: number): string {
    const first = utDate(Date.UTC(Number(month.slice(0, 4)), Number(month.slice(5)) - 1 + count));
    return addDays(first, Math.min(Number(current.slice(8)), daysInMonth(first.slice(0, 7))) - 1);
  }

  function moveTo(date: string) {
    if (isNightDate(date)) current = date;
  }

  const focusCurrent = () => grid.querySelector<HTMLElement>('[tabindex="0"]')?.focus();
  $effect(focusCurrent);

  function onkeydown(event: KeyboardEvent) {
    const [days, months] = [DAYS_BY_KEY[event.key], MONTHS_BY_KEY[event.key]];
    if (days) moveTo(addDays(current, days));
    else if (months) moveTo(monthsOn(months));
    else return;
    event.preventDefault();
    void tick().then(focusCurrent);
  }
</script>

{#snippet turn(label: string, sign: string, months: number)}
  <button type="button" aria-label={label} title={label} onclick={() => moveTo(monthsOn(months))}>{sign}</button>
{/snippet}

<div>
  {@render turn('Previous year', '«', -12)}
  {@render turn('Previous month', '‹', -1)}
  <b aria-live="polite">{month}</b>
  {@render turn('Next month', '›', 1)}
  {@render turn('Next year', '»', 12)}
  {#each WEEKDAYS as name (name)}<span class="muted small">{name}</span>{/each}
</div>
<div bind:this={grid}>
  {#each dates as date, index (index)}
    <button
      type="button"
      class="day"
      class:primary={date === value}
      style:grid-column-start={index === 0 ? firstColumn : undefined}
      aria-label={date}
      tabindex={date === current ? 0 : -1}
      onclick={() => onchoose(date)}
      {onkeydown}
    >
      {index + 1}
    </button>
  {/each}
</div>

<style>
  div {
    display: grid;
    grid-template-columns: repeat(7, 2.2rem);
    align-items: center;
    gap: 0.15rem;
    text-align: center;
  }
  b {
    grid-column: span 3;
  }
  button {
    padding-inline: 0;
  }
  .day:not(.primary, :hover) {
    border-color: transparent;
    background: none;
  }
</style>
