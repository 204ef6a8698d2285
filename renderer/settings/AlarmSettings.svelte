<script lang="ts">
  import { RULES } from '../../app/alarms/rules';
  import { SEVERITIES } from '../../app/alarms/alarm';
  import { play } from '../alarms/sounds.svelte';
  import AlarmFields from './AlarmFields.svelte';
  import { draftOf } from './draft.svelte';
  import SettingsForm from './SettingsForm.svelte';

  const SOUNDS = ['notice', ...SEVERITIES] as const;
  const draft = draftOf('alarms');
  const { alarms } = $derived(draft.value);
</script>

<SettingsForm {draft}>
  <AlarmFields bind:rules={draft.value.alarms} />
  <section class="panel stack">
    <h2>Sound</h2>
    <div class="row">
      <label class="row">Volume <input type="range" min="0" max="100" step="5" bind:value={alarms.volumePct} /></label>
      <span class="level">{alarms.volumePct} %</span>
      {#each SOUNDS as sound (sound)}
        <button type="button" onclick={() => play(sound, alarms.volumePct)}>Test {sound}</button>
      {/each}
    </div>
  </section>
  <section class="panel stack">
    <h2>What the operator should do</h2>
    {#each RULES as { name, label, advice } (name)}
      <label class="field">
        <span>{label}</span>
        <input
          maxlength="500"
          placeholder={advice}
          bind:value={() => alarms.advice[name] ?? '', (text) => (alarms.advice[name] = text || undefined)}
        />
      </label>
    {/each}
  </section>
</SettingsForm>

<style>
  .level {
    width: 3.5rem;
  }
</style>
