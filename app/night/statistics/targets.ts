import type { Span } from '../../common/clock';
import { joinSpans } from '../../common/spans';
import { gradingOf, type BandGrade, type Grading } from '../../scan/grade';
import { mapDoubts } from '../../sky/doubts';
import { observedName, type SetupPeriod } from '../../sky/setup';
import { sourceKey } from '../../targets/names';
import type { Sky } from './sky';
import { totalS } from './slices';

interface TargetPeriods {
  /** Null for the time with no observed target. */
  name: string | null;
  periods: SetupPeriod[];
  observedS: number;
}

/** All of the time on one target, from the start of its first visit to the end of its last. */
export interface TargetSummary extends Span, Grading {
  name: string;
  visits: number;
  observedS: number;
}

/** From the target that was held for longest. Spellings of one name are one target. */
export function periodsByTarget(setups: SetupPeriod[]): TargetPeriods[] {
  const groups = new Map<string | null, TargetPeriods>();
  for (const period of setups) {
    const name = observedName(period);
    const key = name && sourceKey(name);
    const group = groups.get(key) ?? { name, periods: [], observedS: 0 };
    groups.set(key, group);
    group.periods.push(period);
  }
  for (const group of groups.values()) group.observedS = totalS(group.periods);
  return [...groups.values()].sort((a, b) => b.observedS - a.observedS);
}

const SAMPLED = 'too many slews to grade this span, and its times are estimates: report on a single night';

/** A sampled period holds the sky of many sources, so its figures are not those of the one that it names. */
function withheld({ coverage, bands }: Grading): Grading {
  const none = {
    meanSignal: null,
    worstSignal: null,
    dominatedShare: null,
    judgedShare: 0,
    closedShare: 0,
    doubtShares: {},
  };
  const unknown = bands.map((band): BandGrade => ({ ...band, ...none, grade: 'unknown', reason: SAMPLED }));
  return { grade: 'unknown', coverage, meanSigmaArcsec: null, bands: unknown };
}

/** Each target with its grades, in the order in which they were first observed. */
export function targetsOf(sky: Sky): TargetSummary[] {
  const groups = periodsByTarget(sky.setups);
  const groupOf = new Map(groups.flatMap((group) => group.periods.map((period) => [period, group])));

  /** One pass for all the targets. The parts are in time order, and none crosses a change of setup. */
  function byTarget<Part extends Span>(parts: Part[]): (group: TargetPeriods) => Part[] {
    const lists = new Map(groups.map((group) => [group, [] as Part[]]));
    let index = 0;
    for (const part of parts) {
      while ((sky.setups[index]?.toMs ?? Infinity) <= part.fromMs) index++;
      lists.get(groupOf.get(sky.setups[index] as SetupPeriod) as TargetPeriods)?.push(part);
    }
    return (group) => lists.get(group) ?? [];
  }

  const [seeing, belowHorizon] = [byTarget(sky.sigmaArcsec), byTarget(sky.belowHorizon)];
  const bands = sky.bands.map(({ name, ...series }) => {
    const signal = byTarget(series.signal);
    const [judged, dominated] = [byTarget(series.judged), byTarget(series.dominated)];
    const dominatedInDoubt = byTarget(series.dominatedInDoubt);
    const doubts = mapDoubts(series.doubts, byTarget);
    return (of: TargetPeriods) => ({
      name,
      signal: signal(of),
      judged: judged(of),
      dominated: dominated(of),
      dominatedInDoubt: dominatedInDoubt(of),
      doubts: mapDoubts(doubts, (partsOf) => partsOf(of)),
    });
  });
  return groups
    .flatMap((group): TargetSummary[] => {
      const { name, periods, observedS } = group;
      const visits = joinSpans(periods);
      const [first, last] = [visits[0], visits.at(-1)];
      if (name === null || !first || !last) return [];
      const names = new Set(periods.flatMap(({ setup }) => setup.bands.map((band) => band.name)));
      const graded = gradingOf({
        seconds: observedS,
        sigmaArcsec: seeing(group),
        bands: bands.map((seriesOf) => seriesOf(group)).filter((band) => names.has(band.name)),
        belowHorizon: belowHorizon(group),
      });
      const grading = periods[0]?.isSampled ? withheld(graded) : graded;
      return [{ name, fromMs: first.fromMs, toMs: last.toMs, visits: visits.length, observedS, ...grading }];
    })
    .sort((a, b) => a.fromMs - b.fromMs);
}
