<script lang="ts">
  import { RULE_TEXTS } from '../../app/alarms/advice';
  import { SEVERITIES } from '../../app/alarms/alarm';
  import type { RuleName } from '../../app/alarms/settings';
  import { play } from '../alarms/sounds.svelte';
  import AlarmFields from './AlarmFields.svelte';
  import { draftOf } from './draft.svelte';
  import SettingsForm from './SettingsForm.svelte';

  const SOUNDS = ['notice', ...SEVERITIES] as const;
  const RULES = Object.keys(RULE_TEXTS) as RuleName[];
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
    {#each RULES as rule (rule)}
      <label class="field">
        <span>{RULE_TEXTS[rule].label}</span>
        <input
          maxlength="500"
          placeholder={RULE_TEXTS[rule].advice}
          bind:value={() => alarms.advice[rule] ?? '', (text) => (alarms.advice[rule] = text || undefined)}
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
