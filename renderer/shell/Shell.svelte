<script lang="ts">
  import { untrack } from 'svelte';
  import AlarmList from '../alarms/AlarmList.svelte';
  import AlarmStrip from '../alarms/AlarmStrip.svelte';
  import { restyleCharts } from '../charts/look.svelte';
  import Dialog from '../controls/Dialog.svelte';
  import Lazy from '../controls/Lazy.svelte';
  import Toasts from '../controls/Toasts.svelte';
  import CompactView from '../live/CompactView.svelte';
  import { station } from '../station/station.svelte';
  import CurrentView from './CurrentView.svelte';
  import Footer from './Footer.svelte';
  import Header from './Header.svelte';
  import { navigation } from './navigation.svelte';
  import ShortcutList from './ShortcutList.svelte';
  import { runShortcut } from './shortcuts';
  import TargetPicker from '../targets/TargetPicker.svelte';
  import { currentTheme } from './theme.svelte';

  const theme = $derived(currentTheme());
  $effect.pre(() => {
    document.documentElement.dataset.theme = theme;
    untrack(restyleCharts);
  });

  const standing = $derived(station.state.alarms.find((alarm) => alarm.active && alarm.shelvedForS === null)?.title);
  const title = $derived(
    [station.simulated && 'SIMULATED', station.lost ? 'NOT ANSWERING' : standing, 'Seeing Console']
      .filter(Boolean)
      .join(' · '),
  );
  const onclose = () => (navigation.dialog = null);
</script>

<svelte:head><title>{title}</title></svelte:head>
<svelte:window onkeydown={runShortcut} />

{#if navigation.compact}
  <CompactView />
{:else}
  <div class="shell">
    <Header />
    <AlarmStrip />
    <CurrentView />
    <Footer />
  </div>
{/if}

{#if navigation.dialog === 'targets'}
  <Dialog title="Switch target" {onclose}><TargetPicker {onclose} /></Dialog>
{:else if navigation.dialog === 'source-list'}
  <Dialog title="Import a source list" {onclose}>
    <Lazy load={() => import('../targets/SourceListImport.svelte')} />
  </Dialog>
{:else if navigation.dialog === 'alarms'}
  <Dialog title="Alarms" {onclose}><AlarmList /></Dialog>
{:else if navigation.dialog === 'shortcuts'}
  <Dialog title="Keyboard shortcuts" {onclose}><ShortcutList /></Dialog>
{/if}
<Toasts />

<style>
  .shell {
    display: grid;
    grid-template: auto auto minmax(0, 1fr) auto / minmax(0, 1fr);
    height: 100dvh;
  }
</style>
