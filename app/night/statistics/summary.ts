import type { Span } from '../../clock';
import { bestStretchOf, type BestStretch } from './best-stretch';
import { distributionOf, type Distribution } from './distribution';
import type { BandSeries, Sky } from './sky';
import { gapsIn, joinSpans, lengthMs, totalS, type Slice } from './slices';

type Unknown<Figures> = { [Key in keyof Figures]: null };

export interface Coverage {
  coveredS: number;
  /** The fraction of the span that has data. */
  coverage: number;
  gaps: Span[];
}

export type QuantitySummary = (Distribution | Unknown<Distribution>) & Coverage;

export interface BandSummary {
  name: string;
  medianSignal: number | null;
  worstSignal: number | null;
  worstAtMs: number | null;
  /** The time for which both the seeing and the flux were known. */
  judgedS: number;
  /** Null when none of the span could be judged. */
  dominatedS: number | null;
  dominatedIntervals: Span[];
  /** Exact even from bins, whose means can hide a brief spell from `dominatedS`. */
  everDominated: boolean | null;
}

/** Every figure is weighted by time, over the time that has data. */
export interface Summary extends Span {
  binWidthS: number | null;
  sigmaArcsec: QuantitySummary;
  humidityPct: QuantitySummary;
  tau225: QuantitySummary;
  bands: BandSummary[];
  bestStretch: BestStretch | null;
}

const UNKNOWN = { min: null, q1: null, median: null, q3: null, max: null, mean: null };

function quantitySummary(slices: Slice[], span: Span): QuantitySummary {
  const coveredS = totalS(slices);
  const coverage = (coveredS * 1000) / lengthMs(span);
  return { ...(distributionOf(slices) ?? UNKNOWN), coveredS, coverage, gaps: gapsIn(span, slices) };
}

function bandSummary({ name, signal, judged, dominated, everDominated }: BandSeries): BandSummary {
  const distribution = distributionOf(signal);
  return {
    name,
    medianSignal: distribution?.median ?? null,
    worstSignal: distribution?.min ?? null,
    worstAtMs: signal.find(({ min }) => min === distribution?.min)?.fromMs ?? null,
    judgedS: totalS(judged),
    dominatedS: judged.length > 0 ? totalS(dominated) : null,
    dominatedIntervals: joinSpans(dominated),
    everDominated: judged.length > 0 ? everDominated : null,
  };
}

export function summaryOf(sky: Sky, bands: BandSeries[]): Summary {
  const { span, binWidthS } = sky;
  return {
    ...span,
    binWidthS,
    sigmaArcsec: quantitySummary(sky.sigmaArcsec, span),
    humidityPct: quantitySummary(sky.humidityPct, span),
    tau225: quantitySummary(sky.tau225, span),
    bands: bands.map(bandSummary),
    bestStretch: bestStretchOf(sky.sigmaArcsec, span),
  };
}
