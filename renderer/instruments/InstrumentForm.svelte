<script lang="ts">
  import NamedFields from './NamedFields.svelte';
  import { onDestroy, untrack } from 'svelte';
  import { messageOf } from '../../app/common/errors';
  import { isRedisPort, takesPortSettings } from '../../app/instruments/address';
  import { DRIVERS, driversFor, FRAMINGS, ROLE_LABELS } from '../../app/instruments/catalogue';
  import { doubtAbout, type MapChoice } from '../../app/instruments/preview';
  import type { InstrumentRole } from '../../app/quantities/roles';
  import { toast } from '../controls/toast.svelte';
  import { call } from '../station/call';
  import { station } from '../station/station.svelte';
  import { draftOf, settingsOf, useUsualPortSettings } from './draft';
  import { PreviewFeed } from './preview-feed.svelte';
  import { protocolText } from './wording';
  import NumberField from '../controls/NumberField.svelte';
  import ModbusOptions from './ModbusOptions.svelte';
  import MoreOptions from './MoreOptions.svelte';
  import PortPicker from './PortPicker.svelte';
  import PreviewPane from './PreviewPane.svelte';
  import TextFields from './TextFields.svelte';

  let { role, onclose }: { role: InstrumentRole; onclose: () => void } = $props();

  const TYPING_PAUSE_MS = 250;
  const FIRST_READING_MS = 1200;
  const REOPENED_READING_MS = 4000;

  const saved = untrack(() => station.settings.instruments[role]);
  let draft = $state(untrack(() => draftOf(role, saved)));
  const opened = JSON.stringify(settingsOf(untrack(() => draft)));
  const edited = $derived(JSON.stringify(settingsOf(draft)));
  const port = $derived(draft.port.trim());
  // An untouched form stands for the settings in force, which can be previewed without stopping the station.
  const instrument = () => (saved && edited === opened ? saved : settingsOf(draft));

  const feed = new PreviewFeed();
  let previewed = '';
  let detected = $state('');
  let choices = $state.raw<MapChoice[]>([]);
  /** Why Save has asked first. */
  let doubt = $state('');
  let problem = $state('');
  let sample = $state<string | null>(null);
  onDestroy(() => feed.stop());

  function preview() {
    previewed = edited;
    void feed.start('preview', () => call('previewInstrument', { role, instrument: instrument() }));
  }

  function detect() {
    [detected, choices] = ['', []];
    void feed.start('detect', () => call('detectInstrument', { role, port, baud: draft.baud, framing: draft.framing }));
  }

  // A half-typed name may be some other device's port, so a new port is never opened unasked.
  $effect(() => {
    void port;
    untrack(() => feed.stop());
    if (isRedisPort(port)) draft.driver = 'smax';
    [detected, choices] = ['', []];
  });

  $effect(() => {
    void edited;
    doubt = '';
  });

  $effect(() => {
    if (edited === previewed || feed.mode !== 'preview') return;
    const timer = setTimeout(preview, TYPING_PAUSE_MS);
    return () => clearTimeout(timer);
  });

  $effect(() => {
    const detection = feed.view?.detection;
    if (detection?.state === 'failed') feed.stop(`${detection.cause} ${detection.advice}`);
    if (detection?.state !== 'found') return;
    untrack(() => {
      Object.assign(draft, { modbusTcp: null }, detection.found, { address: null });
      choices = detection.choices ?? [];
      detected = protocolText(settingsOf(draft));
      preview();
    });
  });

  /** A choice that was made a moment ago is judged by its own preview, not by the one before. */
  async function doubtNow(): Promise<string> {
    const { hasLapsed } = feed;
    if (!hasLapsed && (feed.mode !== 'preview' || !feed.view)) return feed.problem;
    const isRestarted = hasLapsed || edited !== previewed;
    if (isRestarted) preview();
    const deadlineMs = performance.now() + (isRestarted ? REOPENED_READING_MS : FIRST_READING_MS);
    const doubtOfView = () =>
      feed.view && feed.isCurrent ? doubtAbout(feed.view, role) : feed.problem || 'Nothing has been read yet.';
    while (doubtOfView() && performance.now() < deadlineMs) await new Promise((resolve) => setTimeout(resolve, 100));
    return doubtOfView();
  }

  async function submit(event: SubmitEvent) {
    event.preventDefault();
    doubt = await doubtNow();
    if (!doubt) await save();
  }

  async function save() {
    try {
      await call('saveInstrument', { role, instrument: instrument() });
      toast(`${ROLE_LABELS[role]} saved`);
      onclose();
    } catch (error) {
      problem = messageOf(error);
    }
  }
</script>

<form aria-label="Set up {ROLE_LABELS[role].toLowerCase()}" onsubmit={submit}>
  <div class="panel stack">
    <h2>{ROLE_LABELS[role]}</h2>
    <PortPicker bind:port={draft.port} onenter={preview} />
    <div class="wire">
      <label class="field">
        <span>Driver</span>
        <select bind:value={() => draft.driver, (driver) => ((draft.driver = driver), useUsualPortSettings(draft))}>
          {#each driversFor(role) as name (name)}<option value={name}>{DRIVERS[name].label}</option>{/each}
        </select>
      </label>
      {#if takesPortSettings(port)}
        <NumberField label="Baud rate" bind:value={draft.baud} />
        <label class="field">
          <span>Framing</span>
          <select bind:value={draft.framing}>
            {#each FRAMINGS as framing (framing)}<option>{framing}</option>{/each}
          </select>
        </label>
      {/if}
    </div>
    <div class="row">
      {#if role !== 'telescope' && draft.driver !== 'smax'}
        <button type="button" disabled={!port || feed.mode === 'detect'} onclick={detect}>Detect</button>
      {/if}
      <button type="button" disabled={!port || feed.mode === 'preview'} onclick={preview}>Preview</button>
      <button type="button" disabled={!feed.mode} onclick={() => feed.stop()}>Stop</button>
      <p class="muted small" role="status">
        {detected === protocolText(settingsOf(draft)) ? `Detected: ${detected}.` : ''}
      </p>
    </div>
    {#if role === 'telescope' || draft.driver === 'smax'}
      <NamedFields {role} bind:draft />
    {:else if draft.driver === 'text'}
      <TextFields {role} {sample} bind:draft />
    {:else if draft.driver === 'modbus'}
      <ModbusOptions {choices} bind:draft />
    {/if}
    <MoreOptions {role} bind:draft />
  </div>
  <PreviewPane {feed} bind:sample />
  <div class="row actions">
    <button class="primary" disabled={!port}>Save</button>
    <button type="button" onclick={onclose}>Cancel</button>
    {#if doubt}
      <p class="error" role="alert">Not saved: these settings have read nothing. {doubt}</p>
      <button type="button" onclick={save}>Save anyway</button>
    {/if}
    {#if problem}<p class="error" role="alert">Not saved. {problem}</p>{/if}
  </div>
</form>

<style>
  form {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(min(100%, max(32rem, 45%)), 1fr));
    gap: 0 0.6rem;
  }
  .wire {
    display: grid;
    grid-template-columns: 3fr 1fr 1fr;
    gap: 0.6rem;
  }
  .actions {
    position: sticky;
    bottom: -0.6rem;
    grid-column: 1 / -1;
    padding: 0.5rem 0;
    background: var(--bg);
  }
</style>
