<script lang="ts">
  import { untrack } from 'svelte';
  import { fluxAt, withFlux } from '../../app/targets';
  import NumberField from '../controls/NumberField.svelte';
  import { station } from '../station/station.svelte';
  import { parseAngle } from './coordinates';
  import { draftOf } from './draft.svelte';
  import SettingsForm from './SettingsForm.svelte';

  const draft = draftOf('targets', 'target');
  const { targets } = $derived(draft.value);
  const { bands } = $derived(station.settings);
  // Held by identity, so that it stays the current target when it is renamed.
  const current = $derived.by(() => {
    const { value } = draft;
    return untrack(() => value.targets.find(({ name }) => name === value.target));
  });

  function followCurrent() {
    const kept = targets.find((target) => target === current);
    draft.value.target = kept?.name.trim() ?? null;
  }
</script>

<SettingsForm {draft} beforeSave={followCurrent}>
  <section class="panel stack">
    <div class="row">
      <h2>Targets</h2>
      <button
        class="push"
        type="button"
        onclick={() => targets.push({ name: '', raDeg: null, decDeg: null, fluxes: [] })}
      >
        Add a target
      </button>
    </div>
    <p class="muted small">
      Positions are J2000 and optional: degrees, or 04:42:53.6 and +36:06:53. A band without a flux gets no refraction
      alarm. The calibrators’ fluxes are approximate, and are for 0.85 and 0.45 mm.
    </p>
    <table>
      <thead>
        <tr>
          <th>Name</th><th>Right ascension</th><th>Declination</th>
          {#each bands as { name } (name)}<th>Flux at {name}</th>{/each}
          <td></td>
        </tr>
      </thead>
      <tbody>
        {#each targets as target, index (target)}
          <tr aria-current={target === current}>
            <td><input aria-label="Name" required maxlength="60" bind:value={target.name} /></td>
            <td>
              <NumberField
                label="Right ascension"
                hideLabel
                unit="°"
                empty="none"
                parse={(text) => parseAngle(text, 'ra')}
                bind:value={target.raDeg}
              />
            </td>
            <td>
              <NumberField
                label="Declination"
                hideLabel
                unit="°"
                empty="none"
                parse={(text) => parseAngle(text, 'dec')}
                bind:value={target.decDeg}
              />
            </td>
            {#each bands as { name, wavelengthMm } (name)}
              <td>
                <NumberField
                  label="Flux at {name}"
                  hideLabel
                  unit="Jy"
                  empty="none"
                  bind:value={
                    () => fluxAt(target, wavelengthMm),
                    (jy) => (target.fluxes = withFlux(target, wavelengthMm, jy ?? null).fluxes)
                  }
                />
              </td>
            {/each}
            <td>
              <button type="button" aria-label="Remove {target.name}" onclick={() => targets.splice(index, 1)}>
                Remove
              </button>
            </td>
          </tr>
        {/each}
      </tbody>
    </table>
  </section>
</SettingsForm>

<style>
  input {
    width: 100%;
  }
  [aria-current='true'] {
    background: var(--raised);
  }
</style>
