// A row of a list names its source, which need not be the target that the console had.
import { totalS } from '../night/statistics/slices';
import { periodsByTarget } from '../night/statistics/targets';
import type { Target } from '../settings/settings';
import { onSource } from '../settings/setup';
import { observedName, type SetupPeriod } from '../sky/setup';
import { isSameSource } from '../targets/names';
import type { BandGrade } from './grade';
import type { Scan } from './scan';

/** A slew may end a little after the observation starts. */
const MOST_ELSEWHERE = 0.1;

export interface ListedSource {
  name: string;
  /** The saved target or planet of that name. */
  known?: Target;
}

function isElsewhere(period: SetupPeriod, { name, known }: ListedSource): boolean {
  const had = observedName(period);
  return had === null || !(isSameSource(had, name) || had === known?.name);
}

/** The periods, with a known source's own fluxes and position wherever the console had another target, or none. */
export function periodsOn<Periods extends SetupPeriod[]>(periods: Periods, source?: ListedSource): Periods {
  if (!source?.known) return periods;
  const { known } = source;
  const moved = ({ fromMs, toMs, setup }: SetupPeriod) => ({ fromMs, toMs, setup: onSource(setup, known) });
  return periods.map((period) => (isElsewhere(period, source) ? moved(period) : period)) as Periods;
}

/** Says where the console's target was not the row's. An unknown source cannot be judged by another's flux. */
export function forSource(scan: Scan, periods: SetupPeriod[], source?: ListedSource): Scan {
  const elsewhere = source ? periods.filter((period) => isElsewhere(period, source)) : [];
  if (!source || elsewhere.length === 0) return scan;
  const targets = periodsByTarget(periods).flatMap(({ name }) => name ?? []);
  if (totalS(elsewhere) <= MOST_ELSEWHERE * totalS(periods)) return { ...scan, targets };
  const other = periodsByTarget(elsewhere)[0]?.name;
  const extent = elsewhere.length < periods.length ? 'for part of the time, ' : '';
  const had = `${extent}the console had ${other ? `the target ${other}` : 'no target'}`;
  if (source.known) {
    const caveat = `It is graded for ${source.known.name} as that is now saved, since ${had}.`;
    return { ...scan, targets, caveats: [...scan.caveats, caveat] };
  }
  const reason = `${had}, not ${source.name}, which is not a saved target`;
  const unjudged = { grade: 'unknown', reason, dominatedShare: null, judgedShare: 0 } as const;
  const bands = scan.bands.map((band): BandGrade => ({ ...band, ...unjudged }));
  const cards = { ...scan.cards, AMSTART: null, AMEND: null, ELSTART: null, ELEND: null };
  return { ...scan, bands, cards, grade: 'unknown' };
}
