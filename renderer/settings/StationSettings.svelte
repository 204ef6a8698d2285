<script lang="ts">
  import FolderField from '../controls/FolderField.svelte';
  import NumberField from '../controls/NumberField.svelte';
  import { attempt, toast } from '../controls/toast.svelte';
  import { call } from '../station/call';
  import { station } from '../station/station.svelte';
  import { draftOf } from './draft.svelte';
  import SettingsForm from './SettingsForm.svelte';

  const draft = draftOf('sharing', 'desktop');
  const { sharing, desktop } = $derived(draft.value);
  let folder = $state<string | null>(null);
  let backingUp = $state(false);

  async function backUp() {
    backingUp = true;
    await attempt(async () => toast(`Backed up to ${await call('backUp', { folder: folder ?? '' })}`));
    backingUp = false;
  }
</script>

<div class="stack">
  <SettingsForm {draft}>
    <section class="panel stack">
      <h2>Other screens</h2>
      <label class="row">
        <input type="checkbox" bind:checked={sharing.enabled} /> Share this console, read-only, on the network
      </label>
      <p class="muted small">
        Anyone who can reach the port sees the conditions, alarms and targets, with no password, and can change nothing.
        They open http://<i>this machine</i>:{sharing.port}/, and Prometheus reads /metrics there.
      </p>
      <div class="fields">
        <label class="field"><span>Address to listen on</span><input required bind:value={sharing.address} /></label>
        <NumberField label="Port" bind:value={sharing.port} />
        <NumberField label="At most" unit="screens" bind:value={sharing.maxClients} />
        <label class="field">
          <span>Other names of this machine</span>
          <input
            placeholder="none"
            value={sharing.hostNames.join(', ')}
            onchange={(event) => (sharing.hostNames = event.currentTarget.value.split(/[\s,]+/).filter(Boolean))}
          />
        </label>
      </div>
    </section>
    {#if station.desktop}
      <section class="panel stack">
        <h2>This workstation</h2>
        <label class="row">
          <input type="checkbox" bind:checked={desktop.startAtLogin} /> Start the console at login
        </label>
      </section>
    {/if}
  </SettingsForm>
  <section class="panel stack">
    <h2>Archive</h2>
    <p class="muted small">
      Seeing Console {station.session.version} keeps its data in <code>{station.session.paths?.dataDir}</code> and its
      settings in <code>{station.session.paths?.settingsFile}</code>.
    </p>
    <FolderField label="Backup folder" empty="a full path on the station" bind:value={folder} />
    <p><button disabled={!folder || backingUp} onclick={backUp}>{backingUp ? 'Backing up…' : 'Back up now'}</button></p>
  </section>
</div>
