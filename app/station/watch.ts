import type { Alarm } from '../alarms/alarm';
import { Alarms, type AlarmListener } from '../alarms/alarms';
import { evaluateRules } from '../alarms/evaluate-rules';
import { overallOf, type Overall } from '../alarms/overall';
import type { AlarmSettings } from '../alarms/settings';
import type { Situation } from '../alarms/situation';
import type { Moment } from '../common/clock';
import type { Conditions } from '../sky/conditions';
import { evaluateSky } from '../sky/evaluate-sky';
import { RecentSky } from '../sky/recent-sky';

export interface Watched {
  conditions: Conditions;
  alarms: Alarm[];
  overall: Overall;
}

/** Takes samples to conditions, verdicts and alarms, moment by moment. Live and Replay each have one. */
export class Watch {
  readonly recent = new RecentSky();
  readonly alarms: Alarms;

  constructor(listener: AlarmListener) {
    this.alarms = new Alarms(listener);
  }

  step(inputs: Omit<Situation, 'conditions'>, rules: AlarmSettings, now: Moment): Watched {
    const conditions = evaluateSky(inputs.samples, inputs.setup, now.wallMs, this.recent.variability(now.monotonicMs));
    const verdicts = evaluateRules({ ...inputs, conditions }, rules);
    this.alarms.step(verdicts, rules, now);
    const alarms = this.alarms.list(rules, now);
    return { conditions, alarms, overall: overallOf(verdicts, alarms) };
  }
}
