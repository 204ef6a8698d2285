import type { Span } from '../../common/clock';
import { gapsIn, joinSpans } from '../../common/spans';
import type { Flag } from '../../history/flag';
import { CHARTED_QUANTITIES, type ChartedQuantity } from '../../quantities/table';
import { byQuantity } from '../../quantities/values';
import { mapDoubts, type Doubt } from '../../sky/doubts';
import { bestStretchOf, type BestStretch } from './best-stretch';
import { distributionOf, type Distribution } from './distribution';
import type { BandSeries, Sky } from './sky';
import { lengthMs, totalS, type Slice } from './slices';

type Unknown<Figures> = { [Key in keyof Figures]: null };

export interface Coverage {
  coveredS: number;
  /** The fraction of the span that has data. */
  coverage: number;
  /** The part of `coveredS` that comes from imported logs. */
  importedS: number;
  gaps: Span[];
}

export type QuantitySummary = (Distribution | Unknown<Distribution>) & Coverage;

export interface BandSummary {
  name: string;
  medianSignal: number | null;
  worstSignal: number | null;
  worstAtMs: number | null;
  /** The time for which it had a verdict, and that as a fraction of the span. */
  judgedS: number;
  judgedShare: number;
  judgedIntervals: Span[];
  /** Null when none of the span could be judged. */
  dominatedS: number | null;
  dominatedIntervals: Span[];
  /** Exact even from bins, whose means can hide a brief excursion from `dominatedS`. */
  everDominated: boolean | null;
  /** The time with seeing data for which it was too opaque to observe in. None of that is judged. */
  closedS: number;
  closedIntervals: Span[];
  /** The time with seeing data for which each doubt kept it from being judged. */
  doubtS: Partial<Record<Doubt, number>>;
}

/** Every figure is weighted by time, over the time that has data. */
export interface Summary extends Span, Record<ChartedQuantity, QuantitySummary> {
  binWidthS: number | null;
  bands: BandSummary[];
  bestStretch: BestStretch | null;
  /** Their readings are in none of the figures. */
  flags: Flag[];
}

const UNKNOWN = { min: null, q1: null, median: null, q3: null, max: null, mean: null };

function quantitySummary(slices: Slice[], span: Span): QuantitySummary {
  const coveredS = totalS(slices);
  const importedS = totalS(slices.filter(({ origin }) => origin === 'imported'));
  const coverage = (coveredS * 1000) / lengthMs(span);
  return { ...(distributionOf(slices) ?? UNKNOWN), coveredS, coverage, importedS, gaps: gapsIn(span, slices) };
}

function bandSummary({ name, signal, judged, dominated, doubts, everDominated }: BandSeries, span: Span): BandSummary {
  const { closed = [] } = doubts;
  const distribution = distributionOf(signal);
  return {
    name,
    medianSignal: distribution?.median ?? null,
    worstSignal: distribution?.min ?? null,
    worstAtMs: signal.find(({ min }) => min === distribution?.min)?.fromMs ?? null,
    judgedS: totalS(judged),
    judgedShare: (totalS(judged) * 1000) / lengthMs(span),
    judgedIntervals: joinSpans(judged),
    dominatedS: judged.length > 0 ? totalS(dominated) : null,
    dominatedIntervals: joinSpans(dominated),
    everDominated: judged.length > 0 ? everDominated : null,
    closedS: totalS(closed),
    closedIntervals: joinSpans(closed),
    doubtS: mapDoubts(doubts, totalS),
  };
}

export function summaryOf(sky: Sky): Summary {
  const { span, binWidthS } = sky;
  return {
    ...span,
    binWidthS,
    ...byQuantity(CHARTED_QUANTITIES, (quantity) => quantitySummary(sky[quantity], span)),
    bands: sky.bands.map((band) => bandSummary(band, span)),
    bestStretch: bestStretchOf(sky.observable, span),
    flags: sky.flags,
  };
}
