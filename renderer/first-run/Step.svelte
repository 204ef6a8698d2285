<!-- One step of the guide. Once closed, it is one line that says what was chosen. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import ExampleMark from '../controls/ExampleMark.svelte';
  import Glyph from '../controls/Glyph.svelte';

  interface Props {
    number: number;
    title: string;
    summary: string;
    isDone: boolean;
    isExample: boolean;
    isOpen: boolean;
    children: Snippet;
  }
  let { number, title, summary, isDone, isExample, isOpen = $bindable(), children }: Props = $props();
</script>

<section class="panel stack" aria-label="Step {number}: {title}">
  <div class="row">
    <Glyph shape={isDone ? 'ok' : 'unknown'} />
    <h2>{number}. {title}</h2>
    <span class="muted">{summary}</span>
    {#if isExample}<ExampleMark />{/if}
    <span class="visually-hidden">{isDone ? 'Done' : 'Not done'}</span>
    {#if !isOpen}<button class="push" aria-label="Change step {number}" onclick={() => (isOpen = true)}>
        Change
      </button>{/if}
  </div>
  {#if isOpen}{@render children()}{/if}
</section>
