<script lang="ts">
  import { duration } from '../../app/format';
  import type { InstrumentHealth, Role } from '../../app/instruments/status';
  import Glyph from '../controls/Glyph.svelte';
  import { station } from '../station/station.svelte';

  let { role, health }: { role: Role; health: InstrumentHealth } = $props();

  function wordFor({ configured, status, cause }: InstrumentHealth): string {
    if (station.lost) return 'unknown';
    if (!configured) return 'not set up';
    // The only trouble that leaves an instrument live.
    return status === 'live' && cause ? 'flooding' : status;
  }
  const word = $derived(wordFor(health));
  const shape = $derived(
    word === 'live' ? 'live' : word === 'waiting' || word === 'not set up' ? 'unknown' : 'warning',
  );
  const age = $derived(station.lost || health.ageS === null ? '' : duration(Math.floor(health.ageS)));
</script>

<li class={shape} title={[health.cause, health.advice].filter(Boolean).join(' ')}>
  <Glyph {shape} />
  <span>{role} {word} <span class="age">{age}</span></span>
</li>

<style>
  li {
    display: flex;
    align-items: center;
    gap: 0.25rem;
    color: var(--muted);
    font-size: 0.92rem;
  }
  .live :global(svg) {
    color: var(--ok);
  }
  .warning {
    color: var(--warning);
    font-weight: 700;
  }
  .age:not(:empty) {
    display: inline-block;
    min-width: 1.9rem;
  }
</style>
