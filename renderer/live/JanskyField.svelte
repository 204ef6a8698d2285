<!-- A flux or NEFD in Jy or mJy. It is committed by Enter, by choosing its unit, or by leaving both. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { parseNumber } from '../controls/parse-number';
  import { attempt } from '../controls/toast.svelte';

  interface Props {
    label: string;
    band: string;
    jy: number | null;
    suffix?: string;
    /** Says where the value came from. */
    mark?: string;
    optional?: boolean;
    commit: (jy: number | null) => Promise<void>;
  }
  let { label, band, jy, suffix = '', mark = '', optional = false, commit }: Props = $props();

  let perJy = $state(untrack(() => (jy !== null && jy < 0.1 ? 1000 : 1)));
  const shown = $derived(jy === null ? '' : String(Number((jy * perJy).toPrecision(10))));
  let text = $derived(shown);

  async function apply(chosenPerJy = perJy) {
    if (text === shown) return void (perJy = chosenPerJy);
    const [, digits = '', unit] = /^(.*?)\s*(m?jy)?\s*$/i.exec(text) ?? [];
    const scale = unit ? (unit.length === 3 ? 1000 : 1) : chosenPerJy;
    const value = parseNumber(digits);
    const worked = await attempt(() => {
      if (value === null ? !optional : !(value > 0))
        throw new Error(`${label} must be a number above 0, such as 2.5; “${text}” is not`);
      return commit(value === null ? null : value / scale);
    });
    perJy = worked ? scale : chosenPerJy;
    text = shown;
  }

  function onkeydown(event: KeyboardEvent & { currentTarget: HTMLInputElement }) {
    if (event.key === 'Escape') text = shown;
    if (event.key === 'Escape' || event.key === 'Enter') event.currentTarget.blur();
  }
</script>

<div onfocusout={(event) => event.currentTarget.contains(event.relatedTarget as Node | null) || apply()}>
  <span class="muted"><span aria-hidden="true">{label}</span> <i>{mark}</i></span>
  <input aria-label="{band} {label}" inputmode="decimal" placeholder="none" bind:value={text} {onkeydown} />
  <select aria-label="{band} {label} unit" bind:value={() => perJy, apply}>
    <option value={1}>Jy{suffix}</option>
    <option value={1000}>mJy{suffix}</option>
  </select>
</div>

<style>
  div {
    display: grid;
    grid-template-columns: auto minmax(2.6rem, 1fr) auto;
    align-items: center;
    gap: 0.25rem;
    font-size: 0.9rem;
  }
  input,
  select {
    padding: 0.15rem 0.3rem;
  }
  input {
    text-align: right;
  }
</style>
