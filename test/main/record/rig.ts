import { utDate } from '../../../app/common/format';
import { Player } from '../../../app/replay/player';
import { setupOf } from '../../../app/settings/setup';
import { readRecording } from '../../../main/history/read-recording';
import { readScan } from '../../../main/scan/read-scan';
import { memoryStation, PHASE } from '../../support/memory-station';
import { reportOf } from '../../support/reports';

export const ID = 'refraction/0.45 mm';
/** With 12 Jy, refraction dominates above about 1.0″, which is 2° of phase. */
export const BAND = { wavelengthMm: 0.45, beamArcsec: 8, nefdJy: 1 };
export const source = (name, fluxJy, more = {}) => ({ name, fluxes: [{ wavelengthMm: 0.45, fluxJy }], ...more });
export const TELESCOPE = { driver: 'text', port: 'telescope' };
export const OPACITY = { driver: 'text', port: 'opacity', quantity: 'tau225' };
const TARGETS = [source('Usual', 12), source('Similar', 12.5), source('Bright', 500), source('Faint', 0.01)];

/** A station with one band, and the ways to ask its record about the seconds since some moment. */
export async function recordedStation({ instruments = {}, ...settings } = {}) {
  const rig = await memoryStation({
    instruments: { phase: PHASE, ...instruments },
    bands: [BAND],
    targets: TARGETS,
    target: 'Usual',
    alarms: { signalFloorPct: null, seeingLimitArcsec: null },
    ...settings,
  });
  const setup = () => setupOf(rig.station.settings());
  const last = (seconds) => ({ fromMs: rig.clock.nowMs() - seconds * 1000, toMs: rig.clock.nowMs() });
  return Object.assign(rig, {
    last,
    level: () => (rig.station.update(), rig.state().overall.level),
    scan: (span, listed = undefined) => (
      rig.station.update(),
      readScan(rig.station.archive(), span, setup(), rig.clock.nowMs(), listed)
    ),
    report: () => (rig.station.update(), reportOf(rig.dataDir, utDate(rig.clock.nowMs()))),
    /** The overall level of each second. */
    replay(span) {
      rig.station.update();
      const player = new Player(readRecording(rig.station.archive(), span, setup()), rig.station.settings().alarms);
      const levels = [];
      for (let timeMs = span.fromMs; timeMs < span.toMs; timeMs += 1000)
        levels.push((player.advanceTo(timeMs), player.moment.overall.level));
      return levels;
    },
    /** Each `stepS`, these lines by port, and then a reading of the rms unless that is null. */
    async run(seconds, rmsDeg, lines = {}, stepS = 5) {
      for (let passedS = 0; passedS < seconds; passedS += stepS) {
        for (let second = 0; second < stepS; second++) await rig.pass(1);
        for (const [port, line] of Object.entries(lines)) await rig.write(port, line.call?.() ?? line);
        if (rmsDeg !== null) await rig.rms(rmsDeg);
      }
    },
  });
}

/** Values near one, of which no two in a row are the same. */
export function near(value) {
  let count = 0;
  return () => (value * (1 + 1e-3 * (count++ % 7))).toFixed(6);
}
