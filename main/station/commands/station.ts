import { isAbsolute } from 'node:path';
import type { Handlers } from '../../../app/commands/define';
import type { stationCommands } from '../../../app/commands/station';
import { flux } from '../../../app/format';
import { parseSettings, type Settings } from '../../../app/settings';
import { setupOf } from '../../../app/setup';
import { changeBand, selectTarget } from '../../../app/targets';
import { version } from '../../../package.json';
import { readHistory } from '../../archive/history';
import type { Station } from '../station';

function withoutPrivateParts(settings: Settings): Settings {
  const { instruments, snapshots, sharing, web } = parseSettings({});
  return { ...settings, instruments, snapshots, sharing, web, night: { ...settings.night, reportFolder: null } };
}

export function stationHandlers(station: Station): Handlers<typeof stationCommands> {
  const paths = { dataDir: station.dataDir, settingsFile: station.settingsFile };
  const setup = () => setupOf(station.settings());
  return {
    sharedSession: () => ({ settings: withoutPrivateParts(station.settings()), version, desktop: false, paths: null }),
    session: () => ({ settings: station.settings(), version, desktop: station.desktop !== null, paths }),
    changeSettings: ({ change }) => station.changeSettings(change),
    selectTarget({ name }) {
      const change = selectTarget(station.settings(), name);
      const fluxes = change.bands?.map(
        (band) => `${band.fluxJy === null ? 'no flux' : flux(band.fluxJy)} at ${band.name}`,
      );
      station.changeSettings(change, `Target ${name ?? 'unnamed'}: ${fluxes?.join(', ')}`, 'target');
    },
    changeBand({ name, fluxJy, nefdJy }) {
      const said = [
        fluxJy !== undefined && `flux ${fluxJy === null ? 'unknown' : flux(fluxJy)}`,
        nefdJy !== undefined && `NEFD ${flux(nefdJy)}·√s`,
      ];
      const change = changeBand(station.settings(), name, { fluxJy, nefdJy });
      const { target } = station.settings();
      const isLeft = target !== null && change.target === null;
      station.changeSettings(
        change,
        `${isLeft ? 'Target unnamed, ' : ''}${name}: ${said.filter(Boolean).join(', ')}`,
        'target',
      );
      if (isLeft)
        station.notify(`The source is now unnamed. ${target} keeps its saved flux, which Settings can change.`);
    },
    acknowledge({ ids }) {
      for (const id of ids) station.watch.alarms.acknowledge(id, station.watch.now());
    },
    shelve: ({ id, seconds }) => station.watch.alarms.shelve(id, seconds, station.watch.now()),
    unshelve: ({ id }) => station.watch.alarms.unshelve(id, station.watch.now()),
    history: ({ span, source }) => {
      const whole = { fromMs: Math.floor(span.fromMs), toMs: Math.ceil(span.toMs) };
      return readHistory(station.archive(source), whole, setup());
    },
    archiveExtent: ({ source }) => station.archive(source).extent(),
    recording: ({ span, source }) =>
      station.runJob('readRecording', { location: station.archive(source).location, span, fallback: setup() }),
    backUp({ folder }) {
      if (!isAbsolute(folder)) throw new Error('Give the backup folder’s full path');
      return station.runJob('backUp', { ...paths, folder, nowMs: station.clock.nowMs() });
    },
    chooseFolder: () => station.desktop?.chooseFolder() ?? null,
    setCompact: ({ compact }) => station.desktop?.setCompact(compact),
  };
}
