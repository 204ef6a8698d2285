<script lang="ts">
  import type { Theme } from '../../app/settings/settings';
  import { examplesInWords } from '../../app/sky/examples';
  import { station } from '../station/station.svelte';
  import { availableViews, navigation, openSettings, toggleCompact } from './navigation.svelte';
  import { currentTheme, setTheme, THEME_NAMES } from './theme.svelte';

  const examples = $derived(station.setup.examples && `Not confirmed: ${examplesInWords(station.setup.examples)}`);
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
  {#if station.readOnly}
    {#if examples}<span class="muted" title={examples}>Example values in use</span>{/if}
  {:else if station.simulated}
    <button class="set-up" onclick={() => openSettings('First run')}>Set up real instruments</button>
  {:else if examples}
    <button class="examples" title={examples} onclick={() => openSettings('First run')}>Confirm example values</button>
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
  .examples {
    border: 1px dashed var(--warning);
    color: var(--warning);
  }
  .set-up {
    border-color: var(--simulated);
    color: var(--simulated);
  }
  @media (max-width: 1000px) {
    nav button {
      padding-inline: 0.4rem;
    }
  }
</style>
