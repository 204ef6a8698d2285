import { SEVERITIES, type Alarm, type Severity } from './alarm';
import { isOver, type Unjudged, type Verdict } from './verdict';

/** The one thing to say about the sky and the console together. */
export interface Overall {
  /** The worst active alarm's severity; or else `unknown` while anything cannot be judged; or else `clear`. */
  level: Severity | 'unknown' | 'clear';
  text: string;
  detail: string;
  /** The alarm that `text` is about, if it is about one. */
  alarmId: string | null;
  /** What is over its limit, but has not been for long enough to be an alarm. */
  pending: string[];
  unjudged: Pick<Unjudged, 'what' | 'why'>[];
}

type Words = Pick<Overall, 'text' | 'detail' | 'alarmId'>;

const said = (text: string, detail: string, alarmId: string | null = null): Words => ({ text, detail, alarmId });

function wordsFor(alarms: Alarm[], pending: string[], unjudged: Unjudged[]): Words {
  const top = alarms.find(({ shelvedForS }) => shelvedForS === null);
  const [first, ...others] = unjudged;
  const doubt = first && said(first.what, [first.why, ...others.map(({ what }) => `${what}.`)].join(' ').trim());
  const ofTarget = unjudged.flatMap(({ what, why, isOfTarget }) => (isOfTarget ? `${what}. ${why}` : []));
  if (top?.active && !top.quiet) return said(top.title, ofTarget.join(' '), top.id);
  if (doubt && first.isOfAllBands) return doubt;
  if (pending.length > 0)
    return said(`${pending.join(' and ')} over the limit`, 'The alarm will rise if this lasts or comes back.');
  if (top?.active) return doubt ?? said(top.title, '', top.id);
  if (alarms.some(({ active, quiet }) => active && !quiet) || (!top && alarms.some(({ active }) => active)))
    return said('Only shelved alarms', alarms.map(({ title }) => title).join(' · '));
  // One that has ended still waits to be acknowledged.
  return doubt ?? (top ? said(`${top.title} has ended`, '', top.id) : said('No alarms', ''));
}

/** `alarms` are those listed after these verdicts, most urgent first. */
export function overallOf(verdicts: Verdict[], alarms: Alarm[]): Overall {
  const active = alarms.filter((alarm) => alarm.active);
  const waiting = verdicts.filter(
    ({ id, finding, evidence }) => evidence && isOver(finding) && !active.some((alarm) => alarm.id === id),
  );
  const pending = [...new Set(waiting.map(({ band, title }) => band ?? title))];
  const all = verdicts.flatMap(({ unjudged }) => unjudged);
  const reasons = all.filter(({ what }, index) => all.findIndex((each) => each.what === what) === index);
  const unjudged = reasons.sort((a, b) => Number(!!b.isOfAllBands) - Number(!!a.isOfAllBands));
  const worst = SEVERITIES.findLast((severity) => active.some((alarm) => alarm.severity === severity));
  return {
    level: worst ?? (unjudged.length > 0 ? 'unknown' : 'clear'),
    ...wordsFor(alarms, pending, unjudged),
    pending,
    unjudged: unjudged.map(({ what, why }) => ({ what, why })),
  };
}
