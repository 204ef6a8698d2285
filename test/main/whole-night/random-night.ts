import { seededRandom } from '../../../app/common/random';
import { memoryStation, PHASE } from '../../support/memory-station';
import { importSeeing } from '../../support/reports';

const BANDS = [
  { name: 'long', wavelengthMm: 1.1, beamArcsec: 19, nefdJy: 0.1, fluxJy: 2.7 },
  { name: 'short', wavelengthMm: 0.45, beamArcsec: 8, nefdJy: 0.7, fluxJy: 25 },
];
const withModels = (isOn, bands = BANDS) =>
  bands.map((band, index) => ({ ...band, nefdModel: isOn ? ['jcmt-1100', 'scuba2-450'][index] : null }));
const fluxes = (longJy, shortJy) => [
  ...(longJy ? [{ wavelengthMm: 1.1, fluxJy: longJy }] : []),
  { wavelengthMm: 0.45, fluxJy: shortJy },
];
const TARGETS = [
  { name: 'bright', raDeg: 124, decDeg: 20, fluxes: fluxes(30, 100) },
  { name: 'faint', raDeg: 170, decDeg: -10, fluxes: fluxes(0.3, 1) },
  { name: 'one flux', fluxes: fluxes(null, 13) },
  // It sets about a quarter of an hour into the night.
  { name: 'setting', raDeg: 37.5, decDeg: 0, fluxes: fluxes(3, 20) },
  { name: 'planet', planet: 'jupiter' },
  { name: 'small planet', planet: 'uranus', quiet: false },
];
const INSTRUMENTS = { phase: PHASE, opacity: { driver: 'text', port: 'opacity', quantity: 'pwvMm', staleAfterS: 400 } };
/** Whole days, so that every moment belongs to a night. */
const NIGHT = { hours: { from: '14:00', to: '14:00' } };

/** Imported seeing is far calmer than any that is measured, so a report shows which it took. */
export const IMPORTED_ARCSEC = 0.01;

/**
 * Plays a seeded night of everything that can happen to a station. Returns each state that it showed, in order, with
 * the number of the unbroken run of the clock that it belongs to, and what was done to it.
 */
export async function playRandomNight(seed, moveCount) {
  const { uniform } = seededRandom(seed);
  const pick = (...choices) => choices[Math.floor(uniform() * choices.length)];
  const night = { states: [], flags: [], imports: [], moves: [], runs: [] };
  let move = 'start';
  const onState = (state) => {
    const run = night.runs.length - 1;
    night.states.push({ state, run, move });
    night.runs[run].fromMs ??= state.timeMs;
    night.runs[run].toMs = state.timeMs;
    if (state.instruments.phase.ageS === 0) night.runs[run].readMs = state.timeMs;
  };
  night.runs.push({});
  const settings = {
    bands: withModels(seed % 3 > 0),
    targets: TARGETS,
    night: NIGHT,
    alarms: { onDelayS: 30, offDelayS: 60 },
  };
  const rig = await memoryStation({ ...settings, instruments: INSTRUMENTS }, { onState });
  const { clock } = rig;
  const section = (name, change) =>
    rig.call('changeSettings', { change: { [name]: { ...rig.station.settings()[name], ...change } } });
  const endRun = () => ((night.runs.at(-1).toMs = clock.nowMs()), night.runs.push({}));
  const spanNearNow = () => {
    const fromMs = clock.nowMs() - pick(20, 100, 600) * 1000 + 500;
    return { fromMs, toMs: fromMs + pick(15, 70, 400) * 1000 };
  };
  const observe = () => rig.observe(pick(0.4, 0.9, 1.3, 2.5, 4, 9), pick(20, 60, 120), { stepS: pick(10, 10, 20, 60) });

  const MOVES = {
    target: () => rig.call('selectTarget', { name: pick(null, ...TARGETS.map(({ name }) => name)) }),
    flux: () => rig.call('changeBand', { name: pick('long', 'short'), fluxJy: pick(null, 0.5, 5, 50) }),
    nefd: () => rig.call('changeBand', { name: pick('long', 'short'), nefdJy: pick(0.05, 0.7, 5) }),
    factor: () => section('monitor', { arcsecPerDegree: pick(null, 0.25, 0.9) }),
    samples: () => section('telescope', { samplesPerS: pick(0.1, 1, 9) }),
    scaling: () => section('telescope', { airmassScaling: pick(true, true, false) }),
    models: () =>
      rig.call('changeSettings', {
        change: { bands: withModels(pick(true, true, false), rig.station.settings().bands) },
      }),
    relation: () => section('opacity', { tauPerMm: pick(0.04, 0.058), closedBelowPct: pick(1, 10) }),
    step() {
      endRun();
      clock.stepWall(pick(-3600, -300, -45, -45, 45, 300, 3600) * 1000);
      rig.station.update();
    },
    restart: () => (endRun(), rig.restart(pick(5, 120, 21 * 86_400))),
    crash: () => ((night.runs.at(-1).crashed = true), endRun(), rig.crash(pick(5, 600))),
    silence: () => rig.pass(pick(50, 200)),
    async marker() {
      for (let count = pick(2, 20); count > 0; count--) {
        await rig.write('phase', '9999');
        move = 'held';
        await rig.pass(10);
      }
    },
    async unplug() {
      await rig.unplug('phase');
      await rig.pass(pick(5, 60));
      await rig.plug('phase');
    },
    async import() {
      const { fromMs } = spanNearNow();
      const rows = Array.from({ length: 60 }, (_, row) => [fromMs + row * 10_000, IMPORTED_ARCSEC * (1 + row * 1e-4)]);
      await importSeeing(rig.dataDir, rows, settings);
      night.imports.push({ fromMs, toMs: rows.at(-1)[0] });
    },
    async flag() {
      const flag = await rig.call('flagSpan', { span: spanNearNow(), reason: 'Bad' });
      night.flags.push({ ...flag, run: night.runs.length - 1 });
    },
    unflag: () => night.flags.length > 0 && rig.call('unflagSpan', { id: night.flags.pop().id }),
  };

  for (let count = 0; count < moveCount; count++) {
    move = 'observe';
    if (uniform() < 0.4) {
      await rig.pass(1);
      await rig.write('opacity', (pick(0.5, 1.2, 2.5, 7) + uniform() / 10).toFixed(4));
      await rig.pass(2);
    }
    if (uniform() < 0.8) await observe();
    await rig.pass(pick(1, 4));
    night.moves.push((move = pick(...Object.keys(MOVES))));
    await MOVES[move]();
    await rig.pass(0);
  }
  night.runs.at(-1).toMs = clock.nowMs();
  await rig.station.close();
  return { ...night, dataDir: rig.dataDir, settings: rig.station.settings() };
}
