import { AlarmBook } from '../../../app/alarms/book';
import { judge } from '../../../app/alarms/judge';
import { conditionsOf } from '../../../app/conditions';
import { parseSettings } from '../../../app/settings';
import { setupOf } from '../../../app/setup';

export function situation({ humiditySdPct = null, ...values }, settings = parseSettings({})) {
  return { conditions: conditionsOf(values, { humiditySdPct, sigmaTrend: null }, setupOf(settings), 0) };
}

/** What a rule finds, as `level severity`, for each of its verdicts. */
export function levels(rule, values, given = {}) {
  const settings = parseSettings(given);
  return rule(situation(values, settings), settings.alarms).map(
    ({ finding }) => finding && `${finding.level} ${finding.severity}`,
  );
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
    book: new AlarmBook(listener),
    alarm: () => rig.book.list(settings.alarms, now)[0],
    story: () => heard.map(({ transition }) => transition),
    step(ratio, atOnce = false) {
      const values = ratio === null ? {} : { sigmaArcsec: ratio * critical };
      rig.book.step(judge(situation(values, settings), settings.alarms), settings.alarms, now, atOnce);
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
      const saved = JSON.parse(JSON.stringify(rig.book.save(now)));
      now.wallMs += stoppedS * 1000;
      now.monotonicMs = 0;
      rig.book = new AlarmBook(listener);
      rig.book.restore(saved, now);
    },
  };
  return rig;
}
