<!-- A study's question, and the choice of data to answer it with. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import Segmented from '../controls/Segmented.svelte';
  import { attempt } from '../controls/toast.svelte';
  import type { StudyState, From } from './study-state.svelte';

  interface Props {
    question: string;
    sources: [From, string][];
    studyState: StudyState;
    children: Snippet;
  }
  const { question, sources, studyState, children }: Props = $props();
  const choose = (from: From) => (studyState.from = from);
</script>

<section class="panel stack" aria-label="Data">
  <div class="row">
    <h2>{question}</h2>
    <Segmented
      label="Data to study"
      options={[...sources, ['example', 'Example']]}
      bind:value={() => studyState.from, choose}
    />
  </div>
  {@render children()}
  {#if studyState.problem}<p class="error" role="alert">{studyState.problem}</p>{/if}
  {#if studyState.busy}
    <div class="row">
      <p class="muted" role="status">Working… Monitoring and alarms go on.</p>
      {#if studyState.from === 'file' || studyState.from === 'archive'}
        <button onclick={() => attempt(() => studyState.cancel())}>Cancel</button>
      {/if}
    </div>
  {/if}
</section>

<style>
  h2 {
    margin-right: 1rem;
  }
</style>
