import type { Span } from '../clock';
import { csvRow } from '../csv';
import { utMinute } from '../format';
import type { Site } from '../settings';
import type { NightBasis } from './bounds';
import { targetChanges, type SpanRecord } from './record';
import { inputSections } from './sheet/inputs';
import type { Sheet } from './sheet/sheet';
import { summaryCards, summaryWarnings } from './sheet/summary-cards';
import { STATISTICS_FOOTNOTE, summarySections } from './sheet/summary-sections';
import { siteTime, spanInWords, timeFormatFor } from './sheet/wording';

const MOST_LISTED = 200;

const BASES: Record<NightBasis, string> = {
  sun: 'Sunset to sunrise',
  hours: 'Set hours',
  'polar-day': 'Polar day, noon to noon',
  'polar-night': 'Polar night, noon to noon',
};

/** While the night is in progress, the summary stops at the present. */
export interface NightReport extends SpanRecord {
  night: string;
  bounds: Span;
  basis: NightBasis;
  site: Site;
  simulated: boolean;
}

const isInProgress = ({ summary, bounds }: NightReport) => summary.toMs < bounds.toMs;

export function reportSheet(report: NightReport): Sheet {
  const { night, bounds, basis, site, simulated, summary, chart, setups } = report;
  const [start, end] = [bounds.fromMs, bounds.toMs].map((timeMs) => siteTime(timeMs, site.zone));
  const progress = isInProgress(report) ? [`Night in progress: the figures run to ${utMinute(summary.toMs)} UT.`] : [];
  return {
    title: `${site.name} night report, ${night} UT`,
    subtitle: `${BASES[basis]}, ${spanInWords(bounds)}\nSite time ${start} to ${end} (${site.zone})`,
    simulated,
    warnings: [...progress, ...summaryWarnings(summary)],
    cards: summaryCards(summary),
    chart,
    sections: [...summarySections(report, MOST_LISTED), ...inputSections(setups, timeFormatFor(summary))],
    footnote: STATISTICS_FOOTNOTE,
  };
}

export function reportJson(report: NightReport): string {
  const { night, simulated, site, bounds, basis, summary, alarms, notes, setups } = report;
  const [fromUtc, toUtc] = [bounds.fromMs, bounds.toMs].map((timeMs) => new Date(timeMs).toISOString());
  const head = { version: 1, night, simulated, site, basis, fromUtc, toUtc, inProgress: isInProgress(report) };
  return `${JSON.stringify({ ...head, ...summary, alarms, notes, setups }, null, 2)}\n`;
}

/** A row for each target, alarm and note, in time order. */
export function eventsCsv({ setups, alarms, notes, summary, simulated }: NightReport): string {
  const utc = (timeMs: number | null) => (timeMs === null ? null : new Date(timeMs).toISOString());
  const rows = [
    ...targetChanges(setups).map(({ fromMs, setup }) => [utc(fromMs), 'target', setup.target?.name, null, null]),
    ...alarms.map(({ raisedAtMs, title, severity, clearedAtMs }) => {
      return [utc(raisedAtMs ?? summary.fromMs), 'alarm', title, severity, utc(clearedAtMs)];
    }),
    ...notes.map(({ timeMs, text }) => [utc(timeMs), 'note', text, null, null]),
  ].sort(([a], [b]) => Date.parse(a ?? '') - Date.parse(b ?? ''));
  const header = ['time_utc', 'kind', 'text', 'severity', 'cleared_utc', ...(simulated ? ['origin'] : [])];
  return [header, ...rows.map((row) => (simulated ? [...row, 'SIMULATED'] : row))].map(csvRow).join('');
}
