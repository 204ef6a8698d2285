<!-- The frame of a Settings section: its fields, Save and Discard, and the station's objection if it has one. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import { messageOf } from '../../app/common/errors';
  import { describeChanges } from '../../app/settings/changes';
  import { toast } from '../controls/toast.svelte';
  import type { Draft } from './draft.svelte';

  let { draft, beforeSave, children }: { draft: Draft; beforeSave?: () => void; children: Snippet } = $props();
  let problem = $state('');

  async function save(event: SubmitEvent) {
    event.preventDefault();
    problem = '';
    try {
      beforeSave?.();
      await draft.save();
      toast('Settings applied');
    } catch (error) {
      problem = messageOf(error);
    }
  }
</script>

<form class="stack" onsubmit={save}>
  {@render children()}
  <div class="row">
    <button class="primary" disabled={!draft.changed}>Save</button>
    <button type="button" disabled={!draft.changed} onclick={() => ((problem = ''), draft.discard())}>Discard</button>
    {#if problem}
      <p class="error" role="alert">Not saved. {problem}</p>
    {:else if draft.conflicts.length > 0}
      <p class="error" role="alert">
        Also changed elsewhere while you typed. Discard keeps that; Save changes {describeChanges(draft.conflicts)}.
      </p>
    {:else if draft.changed}
      <p class="muted">Not saved yet</p>
    {/if}
  </div>
</form>

<style>
  .row {
    position: sticky;
    bottom: -0.6rem;
    padding: 0.5rem 0;
    background: var(--bg);
  }
</style>
