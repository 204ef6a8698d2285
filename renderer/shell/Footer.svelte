<script lang="ts">
  import type { Theme } from '../../app/settings';
  import { station } from '../station/station.svelte';
  import { availableViews, navigation, openSettings, toggleCompact } from './navigation.svelte';
  import { currentTheme, setTheme, THEME_NAMES } from './theme.svelte';
</script>

<footer class="row">
  <nav class="row" aria-label="Views">
    {#each availableViews() as { name }, index (name)}
      <button
        aria-current={name === navigation.view ? 'page' : undefined}
        title="Key {index + 1}"
        onclick={() => (navigation.view = name)}
      >
        {name}
      </button>
    {/each}
  </nav>
  <span class="push"></span>
  {#if station.simulated && !station.readOnly}
    <button class="set-up" onclick={() => openSettings('Instruments')}>Set up real instruments</button>
  {/if}
  <select
    aria-label="Theme"
    value={currentTheme()}
    onchange={({ currentTarget }) => (setTheme(currentTarget.value as Theme), currentTarget.blur())}
  >
    {#each THEME_NAMES as [theme, name] (theme)}<option value={theme}>{name}</option>{/each}
  </select>
  <button title="Just the gauges and alarms (C)" onclick={toggleCompact}>Small view</button>
  <button title="Keyboard shortcuts (?)" onclick={() => (navigation.dialog = 'shortcuts')}>Keys</button>
</footer>

<style>
  footer {
    padding: 0.3rem 0.6rem;
    border-top: 1px solid var(--line);
    background: var(--panel);
    font-size: 0.95rem;
  }
  nav {
    gap: 0.1rem;
  }
  nav button {
    padding-inline: 0.8rem;
    border-color: transparent;
    background: none;
  }
  nav button[aria-current] {
    background: var(--raised);
  }
  .set-up {
    border-color: var(--simulated);
    color: var(--simulated);
  }
</style>
