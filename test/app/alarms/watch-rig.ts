import { parseSettings } from '../../../app/settings/settings';
import { setupOf } from '../../../app/settings/setup';
import { evaluateSky } from '../../../app/sky/evaluate-sky';
import { Watch } from '../../../app/station/watch';
import { freshSamples } from '../../support/samples';

export const ID = 'refraction/b';
export const BAND = { name: 'b', wavelengthMm: 0.45, beamArcsec: 8, nefdJy: 1, fluxJy: 12 };
const OFF = { signalFloorPct: null, seeingLimitArcsec: null, humidityLimitPct: null, humiditySdLimitPct: null };

/** A watch that is stepped each second. With `BAND`, refraction dominates above 1.0″. The delays are 20 s and 30 s. */
export function watchRig({ alarms = {}, bands = [BAND], ...more } = {}) {
  const rules = { ...OFF, dewMarginC: null, onDelayS: 20, offDelayS: 30, ...alarms };
  const settings = parseSettings({ bands, alarms: rules, ...more });
  const now = { wallMs: Date.UTC(2026, 2, 1, 8), monotonicMs: 0 };
  const listener = {
    onTransition: (transition, audible) => rig.heard.push({ ...transition, audible, atS: now.monotonicMs / 1000 }),
    onBandUsable: (band) => rig.heard.push({ transition: `${band} usable`, atS: now.monotonicMs / 1000 }),
  };
  const rig = {
    now,
    rules: settings.alarms,
    watch: new Watch(listener),
    setup: setupOf(settings),
    /** The other values, and the other parts of the situation. */
    values: {},
    inputs: { humiditySensor: null },
    heard: [],
    /** What has been heard since the last call. */
    told: () => rig.heard.splice(0).map(({ transition, atS }) => `${transition} ${atS}`),
    alarm: (id = ID) => rig.watch.alarms.list(rig.rules, now).find((alarm) => alarm.id === id),
    critical: () => evaluateSky(freshSamples(rig.values), rig.setup, now.wallMs).bands[0].criticalSigmaArcsec,
    /** A null σ is no data. `held` names the quantities that are only held. */
    hold(sigmaArcsec, seconds = 1, held = []) {
      for (let second = 0; second < seconds; second++) {
        const samples = freshSamples({ ...rig.values, ...(sigmaArcsec !== null && { sigmaArcsec }) }, now.wallMs);
        for (const quantity of held) samples[quantity].quality = 'held';
        Object.assign(rig, rig.watch.step({ samples, setup: rig.setup, ...rig.inputs }, rig.rules, now));
        rig.skip(1);
      }
      return rig;
    },
    skip(seconds) {
      now.wallMs += seconds * 1000;
      now.monotonicMs += seconds * 1000;
      return rig;
    },
    change: (setup) => Object.assign(rig, { setup: { ...rig.setup, ...setup } }),
    edit: (band) => rig.change({ bands: rig.setup.bands.map((each) => ({ ...each, ...band })) }),
    slew: (name, fluxJy, target = {}) =>
      rig.edit({ fluxJy }).change({ telescope: 'followed', target: { name, raDeg: null, decDeg: null, ...target } }),
    give: (values) => Object.assign(rig, { values }),
    acknowledge: (id = ID) => (rig.watch.alarms.acknowledge([id], now), rig),
    shelve: (seconds, id = ID) => (rig.watch.alarms.shelve(id, seconds, now), rig),
    forget: () => (rig.told(), rig),
    restart(stoppedS = 0) {
      const saved = JSON.parse(JSON.stringify(rig.watch.alarms.save(now)));
      rig.skip(stoppedS).watch = new Watch(listener);
      rig.watch.alarms.restore(saved, now);
      return rig;
    },
  };
  return rig;
}

export const healthOf = (status, more = {}) => ({
  ...{ configured: true, status, ageS: 5, cause: null, advice: null, quantities: {} },
  ...more,
});
export const ABSENT = healthOf('disconnected', { configured: false });
