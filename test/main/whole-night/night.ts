import { readFileSync, writeFileSync } from 'node:fs';
import { nightRig } from './rig';

export const NIGHT = '2026-03-01';
export const SPAN = { fromMs: Date.parse('2026-03-01T06:00Z'), toMs: Date.parse('2026-03-01T12:00Z') };
export const STEP_MS = 60_000;
export const atMinute = (minute) => SPAN.fromMs + minute * 60_000;

const fluxes = (longJy, shortJy) => [
  { wavelengthMm: 1.1, fluxJy: longJy },
  { wavelengthMm: 0.45, fluxJy: shortJy },
];

export const SETTINGS = {
  night: { hours: { from: '20:00', to: '02:00' } },
  monitor: { arcsecPerDegree: 0.62 },
  telescope: { samplesPerS: 4 },
  bands: [
    { name: '1.1 mm', wavelengthMm: 1.1, beamArcsec: 19, nefdJy: 0.1 },
    { name: '0.45 mm', wavelengthMm: 0.45, beamArcsec: 8, nefdJy: 0.7 },
  ],
  targets: [
    { name: 'Faint', fluxes: fluxes(0.5, 2) },
    { name: 'Bright', fluxes: fluxes(2.7, 25) },
  ],
  target: 'Faint',
};

export const MINUTES = {
  targetChange: 55,
  acknowledge: 140,
  stop: 168,
  start: 176,
  unplug: 200,
  plugIn: 220,
  breakSettings: 210,
  mendSettings: 215,
};

// Each is a list of minutes and values, joined by straight lines. For the bright target at 0.45 mm, the critical σ
// is 0.83″, and would be 0.58″ if b were 1: the stretch at 0.68″ tells the two apart.
// prettier-ignore
const SIGMA_ARCSEC = [[0, 0.5], [36, 0.5], [40, 1.2], [70, 1.2], [73, 0.68], [100, 0.68], [105, 1.9], [125, 1.9],
  [130, 3.4], [150, 3.4], [155, 1.2], [185, 1.2], [188, 0.5], [360, 0.4]];
// prettier-ignore
const HUMIDITY_PCT = [[0, 25], [230, 30], [238, 60], [260, 60], [268, 94], [295, 94], [303, 50], [360, 45]];

function along(points, minute) {
  const next = points.findIndex(([at]) => at > minute);
  const [[fromMinute, from], [toMinute, to]] = [points[next - 1], points[next]];
  return from + ((to - from) * (minute - fromMinute)) / (toMinute - fromMinute);
}

/** What the instruments print. No value repeats, as that would be a stuck instrument. */
export function sentAt(minute) {
  const varied = (value, by, digits) => Number((value + by * Math.sin(2.4 * minute)).toFixed(digits));
  const rmsDeg = along(SIGMA_ARCSEC, minute) / SETTINGS.monitor.arcsecPerDegree;
  const isUnplugged = minute >= MINUTES.unplug && minute < MINUTES.plugIn;
  return {
    ...(isUnplugged ? {} : { phaseRmsDeg: varied(rmsDeg, 0.015 * rmsDeg, 4) }),
    humidityPct: varied(along(HUMIDITY_PCT, minute), 0.4, 2),
    temperatureC: varied(2 - minute / 120, 0.1, 2),
    pressureHpa: varied(615, 0.3, 2),
    tau225: varied(0.06 + minute / 12_000, 0.002, 4),
  };
}

/** Runs the night. Each moment holds what was sent, the settings that were meant to be in force, and the live state. */
export async function runNight() {
  const rig = await nightRig(SETTINGS, SPAN.fromMs);
  const moments = [];
  let settings = SETTINGS;
  let savedSettings;
  const actions = {
    async [MINUTES.targetChange]() {
      settings = { ...settings, target: 'Bright' };
      await rig.call('selectTarget', { name: 'Bright' });
    },
    [MINUTES.acknowledge]: () => rig.call('acknowledge', { ids: ['refraction/0.45 mm'] }),
    // The site adopts another factor while a slip in an editor has left the settings file unreadable.
    async [MINUTES.breakSettings]() {
      savedSettings = readFileSync(rig.settingsFile);
      writeFileSync(rig.settingsFile, '{');
      settings = { ...settings, monitor: { arcsecPerDegree: 0.7 } };
      await rig.call('changeSettings', { change: { monitor: settings.monitor } });
    },
    [MINUTES.mendSettings]: () => writeFileSync(rig.settingsFile, savedSettings),
  };

  for (let minute = 0; atMinute(minute) < SPAN.toMs; minute += STEP_MS / 60_000) {
    if (minute === MINUTES.stop) await rig.restartFor(atMinute((minute = MINUTES.start)));
    if (minute in actions) {
      rig.advanceTo(atMinute(minute));
      await actions[minute]();
    }
    const sent = sentAt(minute);
    const state = await rig.feed(atMinute(minute), sent);
    moments.push({ timeMs: atMinute(minute), sent, settings, state });
  }
  rig.advanceTo(SPAN.toMs);
  return { ...rig, moments };
}
