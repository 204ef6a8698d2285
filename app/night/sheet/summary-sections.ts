import { MINUTE_MS, type Span } from '../../clock';
import { arcsec, utDateTime } from '../../format';
import type { SpanRecord } from '../record';
import type { AlarmEpisode } from '../statistics/episodes';
import { joinSpans, totalS } from '../statistics/slices';
import type { BandSummary, QuantitySummary, Summary } from '../statistics/summary';
import { listSection, NO_DATA, type Row, type Section } from './sheet';
import { elapsed, interval, share, timeFormatFor, type TimeFormat } from './wording';

/** A sky that hovers at the limit crosses it hundreds of times, which nobody wants listed. */
const LULL_MS = 5 * MINUTE_MS;

export const STATISTICS_FOOTNOTE =
  'Times are UT. Seeing is the rms wander per axis; signal is that expected from a point source. ' +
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
  const { dominatedS, dominatedIntervals, everDominated } = band;
  if (dominatedS === null) return 'unknown';
  if (dominatedS === 0) return everDominated ? 'only in spells too brief to time' : 'none while there was data';
  return `${elapsed(dominatedS)} in all: ${intervalList(dominatedIntervals, time, most, LULL_MS - 1)}`;
}

function coverageText({ coverage, coveredS, gaps }: QuantitySummary, time: TimeFormat, most: number): string {
  if (coveredS === 0) return NO_DATA;
  if (gaps.length === 0) return '100 %, no gaps';
  const count = gaps.length === 1 ? '1 gap' : `${gaps.length} gaps`;
  return `${share(coverage)} (${elapsed(coveredS)}); ${count}: ${intervalList(gaps, time, most)}`;
}

export function bestStretchText(summary: Summary): string | null {
  const best = summary.bestStretch;
  return best && `${interval(best, timeFormatFor(summary))} UT, mean seeing ${arcsec(best.meanSigmaArcsec)}`;
}

function alarmRow(alarm: AlarmEpisode, time: TimeFormat): Row {
  const { title, text, severity, raisedAtMs, acknowledgedAtMs, clearedAtMs, shelved } = alarm;
  const course = [
    severity,
    acknowledgedAtMs === null ? 'not acknowledged' : `acknowledged ${time(acknowledgedAtMs)}`,
    ...(shelved ? ['shelved'] : []),
    clearedAtMs === null ? 'not seen to clear' : `cleared ${time(clearedAtMs)}`,
  ];
  return [raisedAtMs === null ? 'earlier' : time(raisedAtMs), `${title} (${course.join(', ')}). ${text}`];
}

/** `most` bounds each list of intervals and of alarms. */
export function summarySections({ summary, alarms, notes }: SpanRecord, most: number): Section[] {
  const time = timeFormatFor(summary);
  const anyTime = (timeMs: number) => (timeMs < summary.fromMs || timeMs > summary.toMs ? utDateTime : time)(timeMs);
  const best = bestStretchText(summary) ?? 'none: too little unbroken seeing data';
  const dominated = summary.bands.map((band): Row => [band.name, dominatedText(band, time, most)]);
  const alarmRows = alarms.map((alarm) => alarmRow(alarm, anyTime));
  const noteRows = notes.map(({ timeMs, text }): Row => [anyTime(timeMs), text]);
  return [
    { heading: 'Best stretch', rows: [['', best]] },
    { heading: 'Refraction-dominated', rows: dominated },
    // Only a running console raises alarms: an imported night has none, however bad it was.
    listSection('Alarms', alarmRows, most, 'none recorded'),
    listSection('Notes', noteRows, most),
    {
      heading: 'Data coverage',
      rows: [
        ['Seeing', coverageText(summary.sigmaArcsec, time, most)],
        ['Humidity', coverageText(summary.humidityPct, time, most)],
        ['Opacity', coverageText(summary.tau225, time, most)],
      ],
    },
  ];
}
