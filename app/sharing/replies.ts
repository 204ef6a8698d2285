import type { CommandName, Reply, Result } from '../commands/contract';
import type { Flag } from '../history/flag';
import type { History, Mark } from '../history/history';
import type { TimedSetup } from '../night/calendar';
import type { Summary } from '../night/statistics/summary';
import { CHARTED_QUANTITIES, historyKeyOf } from '../quantities/table';
import { byQuantity } from '../quantities/values';
import { KEYWORDS } from '../scan/cards';
import type { Scan } from '../scan/scan';
import { DOUBT_NAMES } from '../sky/doubts';
import { all, allowed, type AllowList } from './allow-list';
import { sharedSettings } from './settings';
import { WITHHELD } from './state';

const SPAN = all('fromMs', 'toMs');

/** What an operator typed is private, though a chart still shows that there is a note. */
const SHARES_TEXT: Record<Mark['kind'], boolean> = { alarm: true, target: true, note: false };

const sharedFlags = (flags: Flag[]): Flag[] =>
  flags.map(({ id, fromMs, toMs, roles }) => ({ id, fromMs, toMs, roles, reason: WITHHELD }));

const HISTORY: AllowList<History> = {
  ...SPAN,
  ...all('binMs', 'simulated', 'scaled', 'marksCut', ...CHARTED_QUANTITIES.map(historyKeyOf)),
  flags: sharedFlags,
  bands: all('name', 'signal', 'critical'),
  marks: (marks) =>
    marks.map(({ timeMs, kind, text }) => ({
      timeMs,
      kind,
      text: SHARES_TEXT[kind] ? text : `A ${kind}. ${WITHHELD}`,
    })),
};

const QUANTITY = {
  ...all('min', 'q1', 'median', 'q3', 'max', 'mean', 'coveredS', 'coverage', 'importedS'),
  gaps: SPAN,
};

const SUMMARY: AllowList<Summary> = {
  ...SPAN,
  binWidthS: true,
  ...byQuantity(CHARTED_QUANTITIES, () => QUANTITY),
  flags: sharedFlags,
  bands: {
    ...all('name', 'medianSignal', 'worstSignal', 'worstAtMs', 'judgedS', 'judgedShare', 'dominatedS', 'everDominated'),
    dominatedIntervals: SPAN,
    judgedIntervals: SPAN,
    closedS: true,
    closedIntervals: SPAN,
    doubtS: all(...DOUBT_NAMES),
  },
  bestStretch: { ...SPAN, meanSigmaArcsec: true },
};

const SCAN: AllowList<Scan> = {
  ...all('version', 'fromMs', 'toMs', 'simulated', 'origins', 'targets', 'usesExamples', 'caveats', 'binWidthS'),
  ...all('grade', 'coverage', 'meanSigmaArcsec'),
  bands: {
    ...all('name', 'grade', 'reason', 'meanSignal', 'worstSignal'),
    ...all('dominatedShare', 'coverage', 'judgedShare', 'closedShare'),
    doubtShares: all(...DOUBT_NAMES),
  },
  cards: all(...KEYWORDS),
  rule: true,
};

const TIMED_SETUP: AllowList<TimedSetup> = {
  fromMs: true,
  site: all('name', 'latitudeDeg', 'longitudeDeg', 'heightM', 'zone'),
  nightHours: all('from', 'to'),
};

/** The commands that a read-only screen may give, and what it gets of each result. */
export const SHARED_RESULTS = {
  sharedSession: { settings: sharedSettings, version: true, desktop: true, paths: () => null },
  archiveExtent: SPAN,
  history: HISTORY,
  nightSetups: { own: TIMED_SETUP, imported: TIMED_SETUP, ...all('startedMs', 'settledMs') },
  stretchSummary: SUMMARY,
  scan: SCAN,
} satisfies { [Name in CommandName]?: AllowList<Result<Name>> };

export type SharedCommand = keyof typeof SHARED_RESULTS;
export const isSharedCommand = (name: string): name is SharedCommand => Object.hasOwn(SHARED_RESULTS, name);

/** Any other failure may name a file. */
const SHARED_FAILURES = [/^That stretch has not begun/, /^Part of the archive is damaged/, /^The console is busy/];
export const FAILED = 'The station could not answer that. Its diagnostic log has the cause.';

export function sharedReply(name: string, reply: Reply): Reply {
  if ('result' in reply) {
    if (!isSharedCommand(name)) return { reason: 'forbidden', error: 'That is not shared with read-only screens.' };
    return { result: allowed<unknown>(reply.result, SHARED_RESULTS[name]) };
  }
  // The other reasons speak only of the request.
  const isShared = reply.reason !== 'failed' || SHARED_FAILURES.some((pattern) => pattern.test(reply.error));
  return isShared ? reply : { reason: 'failed', error: FAILED };
}
