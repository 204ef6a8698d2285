<script lang="ts">
  import { MAX_REASON_LENGTH } from '../../app/commands/history';
  import type { Span } from '../../app/common/clock';
  import { flagSubject } from '../../app/history/flag';
  import { spanInWords } from '../../app/night/content/wording';
  import { ROLES } from '../../app/quantities/roles';
  import Dialog from '../controls/Dialog.svelte';
  import { attempt } from '../controls/toast.svelte';
  import { call } from '../station/call';
  import { station } from '../station/station.svelte';

  let { span, onclose }: { span: Span; onclose: () => void } = $props();

  const CHOICES = [[...ROLES], ...ROLES.map((role) => [role])];
  let choice = $state(1);
  let reason = $state('');

  async function flag(event: SubmitEvent) {
    event.preventDefault();
    const input = {
      span: { fromMs: span.fromMs, toMs: span.toMs },
      reason,
      roles: CHOICES[choice],
      source: station.source,
    };
    if (await attempt(() => call('flagSpan', input))) onclose();
  }
</script>

<Dialog title="Flag this stretch as bad" {onclose}>
  <form class="stack" onsubmit={flag}>
    <p>{spanInWords(span)}</p>
    <p class="muted">
      Its readings are left out of charts, reports and studies, and reports say so. Nothing is deleted: select the
      stretch again to undo it.
    </p>
    <label class="field">
      <span>Reason</span>
      <input required maxlength={MAX_REASON_LENGTH} bind:value={reason} />
    </label>
    <label class="field">
      <span>Leave out</span>
      <select bind:value={choice}>
        {#each CHOICES as roles, index (index)}<option value={index}>{flagSubject({ roles })}</option>{/each}
      </select>
    </label>
    <p><button class="primary">Flag it</button></p>
  </form>
</Dialog>
