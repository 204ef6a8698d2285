<!-- Plays what the station asks for, and the one alarm that it cannot: its own silence. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { station } from '../station/station.svelte';
  import { play, speaker } from './sounds.svelte';

  const LOST_REPEAT_MS = 60_000;
  const count = $derived(station.state.annunciation.count);
  let isFirst = true;

  $effect(() => {
    void count;
    untrack(() => {
      const { annunciation, alarms } = station.state;
      const isUnanswered = alarms.some((alarm) => alarm.active && !alarm.acknowledged && alarm.shelvedForS === null);
      if (count > 0 && (!isFirst || isUnanswered)) play(annunciation.sound, station.settings.alarms.volumePct);
      isFirst = false;
    });
  });

  $effect(() => {
    if (!station.lost) return;
    const sound = () => play('critical', station.settings.alarms.volumePct);
    untrack(sound);
    const timer = setInterval(sound, LOST_REPEAT_MS);
    return () => clearInterval(timer);
  });

  const unblock = () => (speaker.blocked = false);
</script>

<svelte:window onclick={unblock} onkeyup={unblock} />
