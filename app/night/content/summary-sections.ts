import { MINUTE_MS, type Span } from '../../common/clock';
import { arcsec, utDateTime } from '../../common/format';
import { joinSpans } from '../../common/spans';
import { flagSubject } from '../../history/flag';
import { QUANTITIES } from '../../quantities/table';
import type { SpanRecord } from '../record';
import { alarmEventsOf, type AlarmEpisode } from '../statistics/episodes';
import { totalS } from '../statistics/slices';
import type { BandSummary, QuantitySummary, Summary } from '../statistics/summary';
import { listedQuantities } from './listed';
import { listSection, NO_DATA, type Row, type Section } from './report-model';
import { elapsed, interval, share, timeFormatFor, type TimeFormat } from './wording';

/** A sky that hovers at the limit crosses it hundreds of times, which nobody wants listed. */
const LULL_MS = 5 * MINUTE_MS;

export const STATISTICS_FOOTNOTE =
  'Times are UT. Seeing is the rms wander per axis; signal is that expected from a point source, unless the target has a size. ' +
  'Figures are weighted by time, over the time that has data: a gap is unknown.';

/** `parts` are in time order; each listed interval shows the time of the parts within it. The longest are kept. */
function intervalList(parts: Span[], time: TimeFormat, most: number, lullMs = 0): string {
  let next = 0;
  const intervals = joinSpans(parts, lullMs).map((span) => {
    const first = next;
    while ((parts[next]?.toMs ?? Infinity) <= span.toMs) next++;
    return { span, seconds: totalS(parts.slice(first, next)), isBroken: next - first > 1 };
  });
  const longest = new Set([...intervals].sort((a, b) => b.seconds - a.seconds).slice(0, most));
  const listed = intervals
    .filter((each) => longest.has(each))
    .map(
      ({ span, seconds, isBroken }) => `${interval(span, time)} (${elapsed(seconds)}${isBroken ? ', on and off' : ''})`,
    );
  return listed.join(', ') + (intervals.length > most ? `, and ${intervals.length - most} shorter` : '');
}

function dominatedText(band: BandSummary, time: TimeFormat, most: number): string {
  const { dominatedS, dominatedIntervals, everDominated, judgedS, judgedShare } = band;
  if (dominatedS === null) return 'unknown';
  const judged = `${elapsed(judgedS)} judged (${share(judgedShare)} of the time)`;
  const inDoubt = Object.keys(band.doubtS).length > 0;
  if (dominatedS === 0)
    return `${everDominated ? `only in excursions too brief to time${inDoubt ? ', or while in doubt' : ''}` : 'none'}, in the ${judged}`;
  return `${elapsed(dominatedS)} in all, of the ${judged}: ${intervalList(dominatedIntervals, time, most, LULL_MS - 1)}`;
}

function coverageText(
  { coverage, coveredS, importedS, gaps }: QuantitySummary,
  time: TimeFormat,
  most: number,
): string {
  if (coveredS === 0) return NO_DATA;
  const imported = importedS > 0 ? `, ${importedS < coveredS ? elapsed(importedS) : 'all'} of it imported` : '';
  if (gaps.length === 0) return `100 %${imported}, no gaps`;
  const count = gaps.length === 1 ? '1 gap' : `${gaps.length} gaps`;
  return `${share(coverage)} (${elapsed(coveredS)})${imported}; ${count}: ${intervalList(gaps, time, most)}`;
}

export function bestStretchText(summary: Summary): string | null {
  const best = summary.bestStretch;
  return best && `${interval(best, timeFormatFor(summary))} UT, mean seeing ${arcsec(best.meanSigmaArcsec)}`;
}

function alarmRow(alarm: AlarmEpisode & { titles: string[] }, time: TimeFormat): Row {
  const { title, titles, text, severity, raisedAtMs, acknowledgedAtMs, clearedAtMs, endedBecause, shelved } = alarm;
  const course = [
    severity,
    acknowledgedAtMs === null ? 'not acknowledged' : `acknowledged ${time(acknowledgedAtMs)}`,
    ...(shelved ? ['shelved'] : []),
    clearedAtMs === null ? 'not seen to clear' : `${endedBecause ? 'ended' : 'cleared'} ${time(clearedAtMs)}`,
  ];
  const others = titles.filter((other) => other !== title);
  const sentences = [
    `${title} (${course.join(', ')}).`,
    text,
    others.length > 0 && `Also ${others.join(', ')}.`,
    endedBecause,
  ];
  return [raisedAtMs === null ? 'earlier' : time(raisedAtMs), sentences.filter(Boolean).join(' ')];
}

/** `most` bounds each list of intervals and of alarms. */
export function summarySections({ summary, alarms, notes, clockSteps }: SpanRecord, most: number): Section[] {
  const time = timeFormatFor(summary);
  const anyTime = (timeMs: number) => (timeMs < summary.fromMs || timeMs > summary.toMs ? utDateTime : time)(timeMs);
  const best = bestStretchText(summary) ?? 'none: too little unbroken seeing data while the target was up';
  const dominated = summary.bands.map((band): Row => [band.name, dominatedText(band, time, most)]);
  const closedRows = summary.bands
    .filter(({ closedS }) => closedS > 0)
    .map(({ name, closedS, closedIntervals }): Row => [
      name,
      `${elapsed(closedS)} in all: ${intervalList(closedIntervals, time, most, LULL_MS - 1)}`,
    ]);
  const alarmRows = alarmEventsOf(alarms).map((alarm) => alarmRow(alarm, anyTime));
  const noteRows = notes.map(({ timeMs, text }): Row => [anyTime(timeMs), text]);
  const flagRows = summary.flags.map((flag): Row => [
    '',
    `${interval(flag, anyTime)}, ${flagSubject(flag)}: ${flag.reason}`,
  ]);
  const clockRows = clockSteps.map(({ timeMs, text }): Row => [
    anyTime(timeMs),
    `${text}. Where a time came twice, the later readings count.`,
  ]);
  const watchedS = summary.sigmaArcsec.coveredS - summary.sigmaArcsec.importedS;
  const watched =
    watchedS > 0
      ? `in the ${elapsed(watchedS)} for which this console had the seeing`
      : 'but this console had no seeing to judge';
  return [
    { heading: 'Best stretch', rows: [['', best]] },
    { heading: 'Refraction-dominated', rows: dominated },
    ...(closedRows.length > 0 ? [{ heading: 'Closed by opacity', rows: closedRows }] : []),
    // Only a running console raises alarms: an imported night has none, however bad it was.
    listSection('Alarms', alarmRows, most, `none recorded, ${watched}`),
    listSection('Notes', noteRows, most),
    ...(flagRows.length > 0 ? [listSection('Flagged out', flagRows, most)] : []),
    ...(clockRows.length > 0 ? [listSection('Clock', clockRows, most)] : []),
    {
      heading: 'Data coverage',
      rows: listedQuantities(summary).map((quantity) => [
        QUANTITIES[quantity].label,
        coverageText(summary[quantity], time, most),
      ]),
    },
  ];
}
