<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Alarm } from '../../app/alarms/alarm';
  import { duration, utMinute } from '../../app/format';
  import Banner from './Banner.svelte';

  let { alarm, clipped, children }: { alarm: Alarm; clipped?: boolean; children?: Snippet } = $props();

  const aside = $derived(
    [
      alarm.clearedAtMs === null
        ? `since ${utMinute(alarm.raisedAtMs)} UT`
        : `${utMinute(alarm.raisedAtMs)} to ${utMinute(alarm.clearedAtMs)} UT`,
      alarm.blind && 'no data to clear it',
      alarm.easing && 'easing',
      alarm.acknowledged && 'acknowledged',
      alarm.shelvedForS !== null && `shelved for ${duration(alarm.shelvedForS)} more`,
    ].filter(Boolean),
  );
  const isCurrent = $derived(alarm.active && !alarm.blind && !alarm.easing);
</script>

<Banner
  tone={alarm.active ? alarm.severity : 'unknown'}
  loud={alarm.active && !alarm.acknowledged && alarm.shelvedForS === null}
  headline="{alarm.active ? alarm.severity.toUpperCase() : 'CLEARED'} · {alarm.title}"
  aside={aside.join(' · ')}
  detail="{isCurrent ? '' : 'Earlier: '}{alarm.text} {alarm.active ? alarm.advice : ''}"
  {clipped}
  {children}
/>
