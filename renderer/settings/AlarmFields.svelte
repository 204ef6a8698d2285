<!-- The limits and delays, shared by the settings and by a replay's trial. -->
<script lang="ts">
  import { LIMITS, type AlarmSettings } from '../../app/alarms/settings';
  import NumberField from '../controls/NumberField.svelte';

  let { rules = $bindable() }: { rules: AlarmSettings } = $props();
</script>

<section class="panel stack">
  <h2>Limits</h2>
  <p class="muted small">
    Empty a limit to switch its rule off. The refraction limit follows from each band’s flux and NEFD.
  </p>
  <div class="fields">
    {#each LIMITS as [key, { label, unit }] (key)}
      <NumberField {label} {unit} empty="off" bind:value={rules[key]} />
    {/each}
  </div>
</section>
<section class="panel stack">
  <h2>Timing</h2>
  <div class="fields">
    <NumberField label="Raise when over the limit for" unit="s" bind:value={rules.onDelayS} />
    <NumberField label="or at once, when over by" unit="×" bind:value={rules.grossFactor} />
    <NumberField label="or when over it" unit="times" bind:value={rules.repeatCount} />
    <NumberField label="within" unit="s" bind:value={rules.repeatWindowS} />
  </div>
  <div class="fields">
    <NumberField label="Clear when inside the limit by" unit="%" bind:value={rules.deadbandPct} />
    <NumberField label="for" unit="s" bind:value={rules.offDelayS} />
    <NumberField label="Remind every" unit="s" bind:value={rules.reminderS} />
  </div>
</section>
