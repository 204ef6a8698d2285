<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { AlarmEvent } from '../../app/alarms/events';
  import { duration, utMinute } from '../../app/common/format';
  import Banner from './Banner.svelte';

  let { alarm, whyBlind, children }: { whyBlind?: string; alarm: AlarmEvent; children?: Snippet } = $props();

  const aside = $derived(
    [
      alarm.clearedAtMs === null
        ? `since ${utMinute(alarm.raisedAtMs)} UT`
        : `${utMinute(alarm.raisedAtMs)} to ${utMinute(alarm.clearedAtMs)} UT`,
      alarm.blind && (whyBlind ?? 'no data to clear it'),
      alarm.easing && 'easing',
      alarm.quiet ? 'quiet' : alarm.acknowledged && 'acknowledged',
      alarm.shelvedForS !== null && `shelved for ${duration(alarm.shelvedForS)} more`,
    ].filter(Boolean),
  );
  const word = $derived(alarm.active ? alarm.severity.toUpperCase() : alarm.endedBecause ? 'ENDED' : 'CLEARED');
  const more = $derived(alarm.alsoTitles.length > 0 ? `, and ${alarm.alsoTitles.length} more` : '');
  const isCurrent = $derived(alarm.active && !alarm.blind && !alarm.easing);
  const detail = $derived(
    [
      alarm.endedBecause,
      `${isCurrent ? '' : 'Earlier: '}${alarm.text}`,
      alarm.active && alarm.advice,
      more && `Also: ${alarm.alsoTitles.join(', ')}.`,
    ]
      .filter(Boolean)
      .join(' '),
  );
</script>

<Banner
  tone={alarm.active ? alarm.severity : 'unknown'}
  loud={alarm.active && !alarm.acknowledged && alarm.shelvedForS === null}
  headline="{word} · {alarm.title}{more}"
  aside={aside.join(' · ')}
  {detail}
  {children}
/>
