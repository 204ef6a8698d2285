<!-- Saves a draft, and vouches for whatever it leaves as the example had it. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import { messageOf } from '../../app/common/errors';
  import type { ExampleName } from '../../app/settings/examples';
  import type { Draft } from '../settings/draft.svelte';
  import { call } from '../station/call';

  interface Props {
    label: string;
    draft: Draft;
    confirms: readonly ExampleName[];
    onconfirmed: () => void;
    children: Snippet;
  }
  let { label, draft, confirms, onconfirmed, children }: Props = $props();
  let problem = $state('');

  async function confirm(event: SubmitEvent) {
    event.preventDefault();
    try {
      if (draft.changed) await draft.save();
      await call('confirmExamples', { names: [...confirms] });
      onconfirmed();
    } catch (error) {
      problem = messageOf(error);
    }
  }
</script>

<form class="stack" onsubmit={confirm}>
  {@render children()}
  <div class="row">
    <button class="primary">{label}</button>
    {#if problem}<p class="error" role="alert">Not saved. {problem}</p>{/if}
  </div>
</form>
