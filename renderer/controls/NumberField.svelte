<!-- Use it inside a form: text that is no number blocks submitting, and never reaches `value`. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { parseNumber } from './parse-number';

  interface Props {
    label: string;
    value: number | null | undefined;
    unit?: string;
    /** What an empty field means, such as "off". Without it, a number is required. */
    empty?: string;
    hideLabel?: boolean;
    disabled?: boolean;
    parse?: (text: string) => number | null;
  }
  let {
    label,
    value = $bindable(),
    unit,
    empty,
    hideLabel = false,
    disabled = false,
    parse = parseNumber,
  }: Props = $props();

  let text = $state('');
  let input: HTMLInputElement;
  const parsed = $derived(parse(text));
  const invalid = $derived(Number.isNaN(parsed) || (parsed === null && empty === undefined));

  $effect.pre(() => {
    if ((value ?? null) !== untrack(() => parsed)) text = String(value ?? '');
  });
  $effect(() => input.setCustomValidity(invalid ? 'Enter a number, such as 2.5' : ''));

  function read(typed: string) {
    text = typed;
    if (!invalid) value = parsed;
  }
</script>

<label class="field">
  <span class:visually-hidden={hideLabel}>{label}</span>
  <span class="entry">
    <input
      bind:this={input}
      bind:value={() => text, read}
      aria-invalid={invalid}
      placeholder={empty}
      inputmode="decimal"
      {disabled}
    />
    {#if unit}<span class="muted">{unit}</span>{/if}
  </span>
</label>

<style>
  .field {
    position: relative;
  }
  .entry {
    display: flex;
    align-items: center;
    gap: 0.4rem;
    white-space: nowrap;
  }
  input {
    width: 100%;
  }
</style>
