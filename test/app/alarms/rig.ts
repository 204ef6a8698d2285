import { Alarms } from '../../../app/alarms/alarms';
import { evaluateRules } from '../../../app/alarms/evaluate-rules';
import { parseSettings } from '../../../app/settings/settings';
import { setupOf } from '../../../app/settings/setup';
import { evaluateSky } from '../../../app/sky/evaluate-sky';
import { freshSamples } from '../../support/samples';

export function situation({ humiditySdPct = null, ...values }, settings = parseSettings({}), timeMs = 0) {
  const [samples, setup] = [freshSamples(values, timeMs), setupOf(settings)];
  const conditions = evaluateSky(samples, setup, timeMs, { humiditySdPct, sigmaTrend: null });
  return { conditions, samples, setup, humiditySensor: 'probe' };
}

/** What a rule finds, as `level severity`, for each of its verdicts. */
export function levels(rule, values, given = {}) {
  const settings = parseSettings(given);
  return rule
    .evaluate(situation(values, settings), settings.alarms)
    .map(({ finding }) => finding && `${finding.level} ${finding.severity}`);
}

const OTHERS_OFF = {
  signalFloorPct: null,
  seeingLimitArcsec: null,
  humidityLimitPct: null,
  humiditySdLimitPct: null,
  dewMarginC: null,
};

/** One refraction alarm, driven by the seeing as a multiple of its critical value. */
export function alarmRig(alarms = {}) {
  const bands = [{ name: 'b', wavelengthMm: 0.45, beamArcsec: 8, nefdJy: 0.7, fluxJy: 25 }];
  const settings = parseSettings({ bands, alarms: { ...OTHERS_OFF, ...alarms } });
  const critical = situation({}, settings).conditions.bands[0].criticalSigmaArcsec;
  const now = { wallMs: 1e12, monotonicMs: 0 };
  const heard = [];
  const listener = {
    onTransition: (transition, audible) => heard.push({ ...transition, audible, atS: now.monotonicMs / 1000 }),
    onBandUsable: (band) => heard.push({ transition: `${band} usable` }),
  };
  const rig = {
    id: 'refraction/b',
    now,
    heard,
    settings,
    alarms: new Alarms(listener),
    alarm: () => rig.alarms.list(settings.alarms, now)[0],
    story: () => heard.map(({ transition }) => transition),
    step(ratio) {
      const values = ratio === null ? {} : { sigmaArcsec: ratio * critical };
      rig.alarms.step(
        evaluateRules(situation(values, settings, now.monotonicMs), settings.alarms),
        settings.alarms,
        now,
      );
    },
    /** A null ratio is no data. */
    hold(ratio, seconds, stepS = 10) {
      for (let elapsed = 0; elapsed < seconds; elapsed += stepS) {
        rig.step(ratio);
        now.wallMs += stepS * 1000;
        now.monotonicMs += stepS * 1000;
      }
    },
    restart(stoppedS = 0) {
      const saved = JSON.parse(JSON.stringify(rig.alarms.save(now)));
      now.wallMs += stoppedS * 1000;
      now.monotonicMs = 0;
      rig.alarms = new Alarms(listener);
      rig.alarms.restore(saved, now);
    },
  };
  return rig;
}
