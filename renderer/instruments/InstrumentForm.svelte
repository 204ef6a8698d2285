<script lang="ts">
  import { onDestroy, untrack } from 'svelte';
  import { messageOf } from '../../app/errors';
  import { isNetworkPort } from '../../app/instruments/address';
  import { DRIVERS, driversFor, FRAMINGS, ROLE_LABELS } from '../../app/instruments/catalogue';
  import type { Role } from '../../app/instruments/status';
  import NumberField from '../controls/NumberField.svelte';
  import { toast } from '../controls/toast.svelte';
  import { call } from '../station/call';
  import { station } from '../station/station.svelte';
  import { draftOf, settingsOf, useUsualPortSettings } from './draft';
  import ModbusOptions from './ModbusOptions.svelte';
  import MoreOptions from './MoreOptions.svelte';
  import { PortWatch } from './port-watch.svelte';
  import PortPicker from './PortPicker.svelte';
  import PreviewPane from './PreviewPane.svelte';
  import TextFields from './TextFields.svelte';
  import { protocolText } from './wording';

  let { role, onclose }: { role: Role; onclose: () => void } = $props();

  const TYPING_PAUSE_MS = 250;

  const saved = untrack(() => station.settings.instruments[role]);
  let draft = $state(untrack(() => draftOf(role, saved)));
  const opened = JSON.stringify(settingsOf(untrack(() => draft)));
  const edited = $derived(JSON.stringify(settingsOf(draft)));
  const port = $derived(draft.port.trim());
  // An untouched form stands for the settings in force, which can be previewed without stopping the station.
  const instrument = () => (saved && edited === opened ? saved : settingsOf(draft));

  const watch = new PortWatch();
  let previewed = '';
  let detected = $state('');
  let problem = $state('');
  let sample = $state<string | null>(null);
  onDestroy(() => watch.stop());

  function preview() {
    previewed = edited;
    void watch.start('preview', () => call('previewInstrument', { role, instrument: instrument() }));
  }

  function detect() {
    detected = '';
    void watch.start('detect', () =>
      call('detectInstrument', { role, port, baud: draft.baud, framing: draft.framing }),
    );
  }

  // A half-typed name may be some other device's port, so a new port is never opened unasked.
  $effect(() => {
    void port;
    untrack(() => watch.stop());
    detected = '';
  });

  $effect(() => {
    if (edited === previewed || watch.mode !== 'preview') return;
    const timer = setTimeout(preview, TYPING_PAUSE_MS);
    return () => clearTimeout(timer);
  });

  $effect(() => {
    const detection = watch.view?.detection;
    if (detection?.state === 'failed') watch.stop(`${detection.cause} ${detection.advice}`);
    if (detection?.state !== 'found') return;
    untrack(() => {
      Object.assign(draft, detection.found, { address: null });
      detected = protocolText(settingsOf(draft));
      preview();
    });
  });

  async function save(event: SubmitEvent) {
    event.preventDefault();
    try {
      await call('saveInstrument', { role, instrument: instrument() });
      toast(`${ROLE_LABELS[role]} saved`);
      onclose();
    } catch (error) {
      problem = messageOf(error);
    }
  }
</script>

<form aria-label="Set up {ROLE_LABELS[role].toLowerCase()}" onsubmit={save}>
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
      {#if !isNetworkPort(port)}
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
      <button type="button" disabled={!port || watch.mode === 'detect'} onclick={detect}>Detect</button>
      <button type="button" disabled={!port || watch.mode === 'preview'} onclick={preview}>Preview</button>
      <button type="button" disabled={!watch.mode} onclick={() => watch.stop()}>Stop</button>
      <p class="muted small" role="status">
        {detected === protocolText(settingsOf(draft)) ? `Detected: ${detected}.` : ''}
      </p>
    </div>
    {#if draft.driver === 'text'}
      <TextFields {role} {sample} bind:draft />
    {:else if draft.driver === 'modbus'}
      <ModbusOptions bind:draft />
    {/if}
    <MoreOptions {role} bind:draft />
  </div>
  <PreviewPane {watch} bind:sample />
  <div class="row actions">
    <button class="primary" disabled={!port}>Save</button>
    <button type="button" onclick={onclose}>Cancel</button>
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
