<!-- A UT date, year first in every locale. The browser's own date field follows the locale, so none is used. -->
<script lang="ts">
  import { messageOf } from '../../app/common/errors';
  import { utDate } from '../../app/common/format';
  import Calendar from './Calendar.svelte';
  import { typedDate } from './typed-date';

  interface Props {
    label: string;
    hideLabel?: boolean;
    /** As YYYY-MM-DD, or empty while it is not known. */
    value: string;
    /** Only ever given a real date, as YYYY-MM-DD. */
    onchoose: (date: string) => void;
  }
  let { label, hideLabel = false, value, onchoose }: Props = $props();

  const id = $props.id();
  const chosen = $derived(value);
  /** What is being typed. It gives way when the date is changed by other means. */
  let draft = $derived<{ text: string; problem: string }>({ text: chosen, problem: '' });
  let isOpen = $state(false);
  let field: HTMLElement;
  let opener: HTMLButtonElement;

  function choose(date: string) {
    draft = { text: date, problem: '' };
    onchoose(date);
  }

  function submit() {
    try {
      choose(typedDate(draft.text));
    } catch (error) {
      draft = { text: draft.text, problem: messageOf(error) };
    }
  }

  function type(text: string) {
    draft = { text, problem: '' };
    // A shorter spelling waits for Enter, as 2026-03-1 may be on its way to 2026-03-15.
    if (/^\d{4}-\d\d-\d\d$/.test(text)) submit();
  }

  function onkeydown({ key }: KeyboardEvent) {
    if (key === 'Enter') submit();
    if (key === 'Escape') draft = { text: chosen, problem: '' };
  }

  function close() {
    isOpen = false;
    opener.focus();
  }

  function closeIfOutside({ target }: Event) {
    if (isOpen && !field.contains(target as Node)) isOpen = false;
  }
</script>

<svelte:window
  onpointerdown={closeIfOutside}
  onfocusin={closeIfOutside}
  onkeydown={({ key }) => isOpen && key === 'Escape' && close()}
/>

<span class="date" bind:this={field}>
  <label for={id} class="muted" class:visually-hidden={hideLabel}>{label}</label>
  <input
    {id}
    bind:value={() => draft.text, type}
    placeholder="YYYY-MM-DD"
    autocomplete="off"
    spellcheck="false"
    aria-invalid={draft.problem !== ''}
    aria-describedby={draft.problem ? `${id}-problem` : undefined}
    onblur={() => draft.text !== chosen && submit()}
    {onkeydown}
  />
  <button
    type="button"
    bind:this={opener}
    aria-label="Pick from a calendar"
    title="Pick from a calendar"
    aria-haspopup="dialog"
    aria-expanded={isOpen}
    onclick={() => (isOpen = !isOpen)}
  >
    <svg viewBox="0 0 16 16" aria-hidden="true"><path d="M2 3h12v11H2zM2 6.5h12M5 1v3M11 1v3" /></svg>
  </button>
  {#if isOpen}
    <dialog open class="panel below" aria-label="Calendar">
      <Calendar value={chosen || utDate(Date.now())} onchoose={(date) => (choose(date), close())} />
    </dialog>
  {:else if draft.problem}
    <span id="{id}-problem" class="panel below error small" role="alert">
      {draft.problem}{chosen ? ` Still showing ${chosen}.` : ''}
    </span>
  {/if}
</span>

<style>
  .date {
    position: relative;
    display: inline-flex;
    align-items: center;
    gap: 0.2rem;
  }
  label {
    margin-right: 0.2rem;
    white-space: nowrap;
  }
  input {
    width: 8.4em;
  }
  svg {
    width: 1em;
    height: 1em;
    vertical-align: -0.12em;
    fill: none;
    stroke: currentcolor;
    stroke-width: 1.4;
  }
  .below {
    position: absolute;
    z-index: 2;
    inset: calc(100% + 0.2rem) auto auto 0;
    margin: 0;
    padding: 0.5rem;
  }
  dialog {
    color: var(--text);
  }
  .error {
    width: 18rem;
    pointer-events: none;
  }
</style>
