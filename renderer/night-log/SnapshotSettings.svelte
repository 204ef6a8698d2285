<script lang="ts">
  import { DAY_MS } from '../../app/common/clock';
  import { utDate } from '../../app/common/format';
  import { NightCalendar } from '../../app/night/calendar';
  import { isClockTime, spanOfDate } from '../../app/night/dates';
  import { spanInWords } from '../../app/night/content/wording';
  import FolderField from '../controls/FolderField.svelte';
  import NumberField from '../controls/NumberField.svelte';
  import { draftOf } from '../settings/draft.svelte';
  import SettingsForm from '../settings/SettingsForm.svelte';
  import { answerTo } from '../station/answer.svelte';
  import { station } from '../station/station.svelte';

  const draft = draftOf('night', 'snapshots');
  const { night, snapshots } = $derived(draft.value);
  const { site } = $derived(station.settings);
  const setups = answerTo(
    'nightSetups',
    () => ({ span: spanOfDate(utDate(station.state.timeMs)) }),
    () => station.state.revisions.settings,
  );
  const affected = $derived.by(() => {
    const isComplete = !night.hours || (isClockTime(night.hours.from) && isClockTime(night.hours.to));
    if (!isComplete || !setups.value) return null;
    const nowMs = station.nowMs();
    const own = [...setups.value.own, { fromMs: nowMs, site, nightHours: night.hours }];
    return new NightCalendar({ ...setups.value, own }).within({ fromMs: nowMs, toMs: nowMs + 2 * DAY_MS })[0];
  });

  const setHours = (isSet: boolean) =>
    (night.hours = isSet ? { ...(station.settings.night.hours ?? { from: '18:00', to: '06:00' }) } : null);
</script>

<SettingsForm {draft}>
  <section class="panel stack">
    <h2>Night report</h2>
    <div class="fields">
      <label class="field">
        <span>A night runs</span>
        <select bind:value={() => night.hours !== null, setHours}>
          <option value={false}>from sunset to sunrise</option>
          <option value={true}>between set hours</option>
        </select>
      </label>
      {#if night.hours}
        {#each [['from', 'From'], ['to', 'To']] as const as [end, label] (end)}
          <label class="field">
            <span>{label}, site time</span>
            <input bind:value={night.hours[end]} aria-invalid={!isClockTime(night.hours[end])} placeholder="HH:MM" />
          </label>
        {/each}
      {/if}
    </div>
    {#if affected}<p class="muted small">The night of {affected.date} is then {spanInWords(affected.bounds)}.</p>{/if}
    {#if setups.error}<p class="error" role="alert">{setups.error}</p>{/if}
    <FolderField label="Report folder" empty="reports, in the data folder" bind:value={night.reportFolder} />
    <p class="muted small">Each report is written there when its night ends, or at the next start.</p>
  </section>
  <section class="panel stack">
    <h2>Snapshots</h2>
    <FolderField label="Snapshot folder" empty="snapshots, in the data folder" bind:value={snapshots.folder} />
    <label class="row">
      <input type="checkbox" bind:checked={snapshots.onAlarm} /> Take one when an alarm rises or worsens
    </label>
    <div class="fields">
      <NumberField label="Take one every" unit="min" empty="off" bind:value={snapshots.everyMin} />
    </div>
  </section>
</SettingsForm>
