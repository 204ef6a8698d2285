<script lang="ts">
  import { fixed, flux } from '../../app/format';
  import { pointingAt } from '../../app/pointing';
  import type { Target } from '../../app/settings';
  import { fluxAt } from '../../app/targets';
  import { attempt } from '../controls/toast.svelte';
  import { call } from '../station/call';
  import { station } from '../station/station.svelte';
  import { openSettings } from './navigation.svelte';

  let { onclose }: { onclose: () => void } = $props();

  const squeezed = (text: string) => text.toLowerCase().replace(/\s/g, '');
  let typed = $state('');
  const matches: (Target | null)[] = $derived(
    [...station.settings.targets, null].filter((target) =>
      squeezed(target?.name ?? 'unnamed').includes(squeezed(typed)),
    ),
  );
  let chosen = $derived(typed ? 0 : matches.findIndex((target) => (target?.name ?? null) === station.settings.target));

  function describe(target: Target | null): string {
    if (!target) return 'keeps the present fluxes';
    const fluxes = station.settings.bands.map(
      ({ name, wavelengthMm }) => `${name}: ${flux(fluxAt(target, wavelengthMm))}`,
    );
    const { elevationDeg } = pointingAt({ ...station.setup, target }, station.nowMs());
    return [...fluxes, ...(elevationDeg === null ? [] : [`el ${fixed(elevationDeg, 0, '°')}`])].join(' · ');
  }

  function choose(target: Target | null | undefined) {
    if (target === undefined) return;
    void attempt(() => call('selectTarget', { name: target?.name ?? null }));
    onclose();
  }

  function onkeydown(event: KeyboardEvent) {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (event.key === 'Enter') choose(matches[chosen]);
    else if (step) chosen = Math.min(Math.max(chosen + step, 0), matches.length - 1);
    else return;
    event.preventDefault();
  }
  $effect(() => document.getElementById(`target-${chosen}`)?.scrollIntoView({ block: 'nearest' }));
</script>

<div class="stack">
  <input
    role="combobox"
    aria-label="Target"
    aria-expanded="true"
    aria-controls="targets"
    aria-activedescendant={matches.length > 0 ? `target-${chosen}` : undefined}
    placeholder="Type a name, then Enter"
    bind:value={typed}
    {onkeydown}
  />
  <div id="targets" role="listbox" aria-label="Saved targets">
    {#each matches as target, index (target?.name)}
      <button
        id="target-{index}"
        role="option"
        tabindex="-1"
        aria-selected={index === chosen}
        onclick={() => choose(target)}
      >
        <b>{target?.name ?? 'unnamed'}</b><span class="muted small">{describe(target)}</span>
      </button>
    {/each}
  </div>
  {#if matches.length === 0}<p class="muted">No saved target has that name.</p>{/if}
  <p><button onclick={() => openSettings('Targets')}>Edit the list</button></p>
</div>

<style>
  #targets {
    display: grid;
    max-height: 50vh;
    overflow: auto;
  }
  [role='option'] {
    display: flex;
    align-items: baseline;
    justify-content: space-between;
    gap: 2rem;
    border-color: transparent;
    background: none;
  }
  [aria-selected='true'] {
    border-color: var(--accent);
    background: var(--raised);
  }
</style>
