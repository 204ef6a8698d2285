<!-- Plays what the station asks for, and the one alarm that it cannot: its own silence. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { USUAL_VOLUME_PCT } from '../../app/alarms/alarm';
  import { station } from '../station/station.svelte';
  import { play, speaker } from './sounds.svelte';

  const LOST_REPEAT_MS = 60_000;
  const count = $derived(station.ready ? station.state.annunciation.count : null);
  const volumePct = () => (station.ready ? station.settings.alarms.volumePct : USUAL_VOLUME_PCT);
  let isFirst = true;

  $effect(() => {
    if (count === null) return;
    untrack(() => {
      const { annunciation, alarms } = station.state;
      const isUnanswered = alarms.some((alarm) => alarm.active && !alarm.acknowledged && alarm.shelvedForS === null);
      if (count > 0 && (!isFirst || isUnanswered)) play(annunciation.sound, volumePct());
      isFirst = false;
    });
  });

  $effect(() => {
    if (!station.lost) return;
    const sound = () => play('critical', volumePct());
    untrack(sound);
    const timer = setInterval(sound, LOST_REPEAT_MS);
    return () => clearInterval(timer);
  });

  const unblock = () => (speaker.blocked = false);
</script>

<svelte:window onclick={unblock} onkeyup={unblock} />
