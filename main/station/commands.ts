import type { Handlers } from '../../app/commands/define';
import type { stationCommands } from '../../app/commands/station';
import { flux } from '../../app/common/format';
import { describeChanges, merge } from '../../app/settings/changes';
import type { Band, Settings } from '../../app/settings/settings';
import { setupOf } from '../../app/settings/setup';
import { changeBand, selectTarget } from '../../app/settings/targets';
import { sharedSettings } from '../../app/sharing/settings';
import { withSourceFlux } from '../../app/telescope/typed-flux';
import { version } from '../../package.json';
import type { Station } from './station';

const fluxText = (fluxJy: number | null) => (fluxJy === null ? 'no flux' : flux(fluxJy));

/** Applies an edit of `base` to the settings as they now are. Throws if someone else has changed the same key. */
function rebased(settings: Settings, base: Record<string, unknown>, change: Record<string, unknown>) {
  const sectionsOf = (source: object) =>
    Object.fromEntries(Object.entries({ ...settings, ...source }).filter(([key]) => key in change));
  const { merged, conflicts } = merge(sectionsOf(base), change, sectionsOf(settings));
  if (conflicts.length === 0) return merged;
  throw new Error(
    `These were changed elsewhere meanwhile, and this would change them again: ${describeChanges(conflicts)}`,
  );
}

function targetText(settings: Settings): string {
  const { target, bands } = setupOf(settings);
  const fluxes = bands.map(({ name, fluxJy, fluxEstimated }) => {
    const text = target?.planet && fluxJy === null ? 'computed flux' : fluxText(fluxJy);
    return `${fluxEstimated ? 'an estimated ' : ''}${text} at ${name}`;
  });
  return `${target?.name ?? 'unnamed'}: ${fluxes.join(', ')}`;
}

export function stationHandlers(station: Station): Handlers<typeof stationCommands> {
  const paths = { dataDir: station.dataDir, settingsFile: station.settingsFile };
  return {
    sharedSession: () => ({ settings: sharedSettings(station.settings()), version, desktop: false, paths: null }),
    session: () => ({ settings: station.settings(), version, desktop: station.desktop !== null, paths }),
    changeSettings: ({ change, base }) =>
      station.changeSettings(base ? rebased(station.settings(), base, change) : change),
    confirmExamples({ names }) {
      const examples = { ...station.settings().examples, ...Object.fromEntries(names.map((name) => [name, false])) };
      station.changeSettings({ examples }, 'Confirmed example values');
    },
    selectTarget({ name }) {
      const before = station.settings();
      const { telescope } = station.state();
      const overrides = (telescope || before.overridesTelescope) && { overridesTelescope: !!telescope };
      const change = { ...selectTarget(before, name), ...overrides };
      station.changeSettings(
        change,
        `Target ${targetText({ ...before, ...change })} (was ${targetText(before)})`,
        'target',
      );
    },
    changeBand({ name, fluxJy, nefdJy }) {
      const { telescope } = station.state();
      if (telescope?.source && !telescope.overridden && fluxJy !== undefined) {
        const change = withSourceFlux(station.settings(), telescope.source, name, fluxJy);
        station.changeSettings(change, `${telescope.source.name}: ${fluxText(fluxJy)} at ${name}`, 'target');
        if (nefdJy === undefined) return;
        fluxJy = undefined;
      }
      const before = station.settings();
      const change = changeBand(before, name, { fluxJy, nefdJy });
      const old = before.bands.find((band) => band.name === name) as Band;
      const said = [
        fluxJy !== undefined && `flux ${fluxJy === null ? 'unknown' : flux(fluxJy)} (was ${fluxText(old.fluxJy)})`,
        nefdJy !== undefined && `NEFD ${flux(nefdJy)}·√s (was ${flux(old.nefdJy)}·√s)`,
      ];
      station.changeSettings(change, `${name}: ${said.filter(Boolean).join(', ')}`, 'target');
      const typed = station.settings().typedFluxes.find(({ wavelengthMm }) => wavelengthMm === old.wavelengthMm);
      if (typed && fluxJy !== undefined) {
        station.notify(
          `${typed.target} keeps its saved ${flux(typed.savedJy)} at ${name}. Choose it again to go back.`,
        );
      }
    },
    acknowledge({ ids }) {
      station.pipeline.alarms.acknowledge(ids, station.pipeline.now());
    },
    shelve: ({ id, seconds }) => station.pipeline.alarms.shelve(id, seconds, station.pipeline.now()),
    unshelve: ({ id }) => station.pipeline.alarms.unshelve(id, station.pipeline.now()),
    chooseFolder: () => station.desktop?.chooseFolder() ?? null,
    setCompact: ({ compact }) => station.desktop?.setCompact(compact),
  };
}
