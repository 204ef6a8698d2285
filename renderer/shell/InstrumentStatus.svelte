<script lang="ts">
  import { duration } from '../../app/common/format';
  import { FLOOD } from '../../app/instruments/advice';
  import type { InstrumentHealth } from '../../app/instruments/status';
  import type { InstrumentRole } from '../../app/quantities/roles';
  import { station } from '../station/station.svelte';
  import Glyph from '../controls/Glyph.svelte';

  let { role, health }: { role: InstrumentRole; health: InstrumentHealth } = $props();

  function wordFor({ configured, status, cause, held }: InstrumentHealth): string {
    if (station.lost) return 'unknown';
    if (!configured) return 'not set up';
    if (held && cause !== FLOOD.cause) return 'not fresh';
    if (status !== 'live' || !cause) return status;
    // Some troubles, such as a second sender, leave an instrument live.
    return cause === FLOOD.cause ? 'flooding' : 'live, see Settings';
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
