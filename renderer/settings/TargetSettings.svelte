<script lang="ts">
  import { untrack } from 'svelte';
  import { estimatedFluxAt, fluxAt, withFlux } from '../../app/settings/fluxes';
  import { targetNamed } from '../../app/settings/planet-targets';
  import type { Target } from '../../app/settings/settings';
  import { PLANET_NAMES, planetLabel, type Planet } from '../../app/sky/planets';
  import { sourceKey } from '../../app/targets/names';
  import { navigation } from '../shell/navigation.svelte';
  import { station } from '../station/station.svelte';
  import { parseAngle } from './coordinates';
  import { draftOf } from './draft.svelte';
  import NumberField from '../controls/NumberField.svelte';
  import SettingsForm from './SettingsForm.svelte';

  const draft = draftOf('targets', 'target', 'typedFluxes');
  const { targets } = $derived(draft.value);
  const { bands } = $derived(station.settings);
  // Held by identity, so that it stays the current target when it is renamed.
  const current = $derived.by(() => {
    const { targets, target } = draft.value;
    return untrack(() => targets.find(({ name }) => name === target));
  });

  /** A thousand rows of fields would freeze the window. */
  const PAGE_ROWS = 25;
  let wanted = $state('');
  let page = $state(0);
  // Names are not tracked, so that a row stays while it is being renamed.
  const found = $derived.by(() => {
    const key = sourceKey(wanted);
    return targets.filter((target) => untrack(() => sourceKey(target.name)).includes(key));
  });
  const lastPage = $derived(Math.max(Math.ceil(found.length / PAGE_ROWS) - 1, 0));
  const shownPage = $derived(Math.min(page, lastPage));
  const shown = $derived(found.slice(shownPage * PAGE_ROWS, (shownPage + 1) * PAGE_ROWS));

  function addTarget() {
    targets.push({ name: '', raDeg: null, decDeg: null, fluxes: [], planet: null, size: null, quiet: false });
    wanted = '';
    page = lastPage;
  }

  function followCurrent() {
    // The station trims names, and a row that came back under another name would move to the end.
    for (const target of targets) target.name = target.name.trim();
    // A planet can be current without being in the list.
    if (!current && targetNamed(targets, draft.value.target)) return;
    const kept = targets.find((target) => target === current);
    draft.value.target = kept?.name ?? null;
    for (const typed of draft.value.typedFluxes) typed.target = draft.value.target ?? typed.target;
  }

  const kindOf = ({ planet, size }: Target) => planet ?? size?.shape ?? 'point';

  function setKind(target: Target, kind: string) {
    const planet = PLANET_NAMES.includes(kind as Planet) ? (kind as Planet) : null;
    const hasSize = kind === 'disc' || kind === 'gaussian';
    if (planet)
      Object.assign(target, { name: target.name || planetLabel(planet), raDeg: null, decDeg: null, fluxes: [] });
    if (!planet !== !target.planet) target.quiet = planet !== null;
    target.planet = planet;
    target.size = hasSize ? { shape: kind, arcsec: target.size?.arcsec ?? 1 } : null;
  }

  function lackingFlux(target: Target, wavelengthMm: number): string {
    if (target.planet) return 'computed';
    const estimateJy = estimatedFluxAt(target, wavelengthMm);
    return estimateJy === null ? 'none' : `est. ${estimateJy}`;
  }
</script>

<SettingsForm {draft} beforeSave={followCurrent}>
  <section class="panel stack">
    <div class="row">
      <h2>Targets</h2>
      {#if targets.length > PAGE_ROWS || wanted}
        <input
          class="find"
          aria-label="Find a target"
          placeholder="Find a target"
          bind:value={wanted}
          oninput={() => (page = 0)}
          onkeydown={(event) => event.key === 'Enter' && event.preventDefault()}
        />
        <button type="button" disabled={shownPage === 0} onclick={() => (page = shownPage - 1)}>Previous</button>
        <span class="muted">Page {shownPage + 1} of {lastPage + 1}</span>
        <button type="button" disabled={shownPage === lastPage} onclick={() => (page = shownPage + 1)}>Next</button>
      {/if}
      <button class="push" type="button" onclick={() => (navigation.dialog = 'source-list')}>
        Import a source list
      </button>
      <button type="button" onclick={addTarget}> Add a target </button>
    </div>
    <p class="muted small">
      Positions are J2000 and optional: degrees, or 04:42:53.6 and +36:06:53. Fluxes are those in the beam. A size is a
      disc’s diameter or a Gaussian’s FWHM. A quiet refraction alarm is listed, but silent. The planets can always be
      chosen: add one here only to change it.
    </p>
    <table>
      <thead>
        <tr>
          <th>Name</th><th>Kind</th><th>Right ascension</th><th>Declination</th>
          {#each bands as { name } (name)}<th>Flux at {name}</th>{/each}
          <th>Quiet</th><td></td>
        </tr>
      </thead>
      <tbody>
        {#each shown as target (target)}
          <tr aria-current={target === current}>
            <td><input aria-label="Name" required maxlength="60" bind:value={target.name} /></td>
            <td>
              <div class="kind">
                <select aria-label="Kind" bind:value={() => kindOf(target), (kind) => setKind(target, kind)}>
                  <option value="point">Point</option><option value="disc">Disc</option><option value="gaussian">
                    Gaussian
                  </option>
                  {#each PLANET_NAMES as planet (planet)}<option value={planet}>{planetLabel(planet)}</option>{/each}
                </select>
                {#if target.size}<NumberField
                    label={target.size.shape === 'disc' ? 'Diameter' : 'FWHM'}
                    hideLabel
                    unit="″"
                    bind:value={target.size.arcsec}
                  />{/if}
              </div>
            </td>
            <td>
              <NumberField
                label="Right ascension"
                hideLabel
                unit="°"
                empty={target.planet ? 'computed' : 'none'}
                disabled={!!target.planet}
                parse={(text) => parseAngle(text, 'ra')}
                bind:value={target.raDeg}
              />
            </td>
            <td>
              <NumberField
                label="Declination"
                hideLabel
                unit="°"
                empty={target.planet ? 'computed' : 'none'}
                disabled={!!target.planet}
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
                  empty={lackingFlux(target, wavelengthMm)}
                  bind:value={
                    () => fluxAt(target, wavelengthMm),
                    (jy) => (target.fluxes = withFlux(target, wavelengthMm, jy ?? null).fluxes)
                  }
                />
              </td>
            {/each}
            <td><input type="checkbox" aria-label="Quiet refraction alarm" bind:checked={target.quiet} /></td>
            <td>
              <button
                type="button"
                aria-label="Remove {target.name}"
                onclick={() => targets.splice(targets.indexOf(target), 1)}
              >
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
  .row input.find {
    width: 12rem;
  }
  input:not([type='checkbox']) {
    width: 100%;
  }
  .kind {
    display: grid;
    grid-auto-flow: column;
    grid-auto-columns: 4.5rem;
    grid-template-columns: 7.5rem;
    gap: 0.4rem;
  }
  [aria-current='true'] {
    background: var(--raised);
  }
</style>
