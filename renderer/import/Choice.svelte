<!-- An option that is detected unless it is chosen. -->
<script lang="ts" generics="Value extends string">
  interface Props {
    label: string;
    choices: Partial<Record<Value, string>>;
    value: Value | undefined;
    /** What applies while nothing is chosen. */
    automatic: string;
    isAsked?: boolean;
    onchange: (value: Value | undefined) => void;
  }
  let { label, choices, value, automatic, isAsked = false, onchange }: Props = $props();
</script>

<label class="field">
  <span>{label}</span>
  <select
    class:isAsked
    aria-invalid={isAsked}
    bind:value={() => value ?? '', (chosen) => onchange((chosen || undefined) as Value)}
  >
    <option value="">{isAsked ? 'Choose…' : value ? 'Automatic' : automatic}</option>
    {#each Object.entries(choices) as [choice, text] (choice)}<option value={choice}>{text}</option>{/each}
  </select>
</label>

<style>
  .isAsked {
    border: 1px dashed var(--warning);
  }
</style>
