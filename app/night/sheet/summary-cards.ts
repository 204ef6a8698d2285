import { arcsec, percent } from '../../format';
import { weatherBand, weatherBandLabel } from '../../weather';
import type { BandSummary, QuantitySummary, Summary } from '../statistics/summary';
import { knownFacts, NOT_JUDGED, unknownCard, type Card, type Row } from './sheet';
import { binsCaveat, elapsed, humidity, opacity, share, timeFormatFor, type TimeFormat } from './wording';

/** Below this, figures are too easily taken for the whole span. */
const GOOD_COVERAGE = 0.9;
/** A card is coloured once refraction dominated for more than this much of the time. */
const NOTABLE_SHARE = 0.1;

function quantityCard(title: string, caption: string, of: QuantitySummary, format: (value: number) => string): Card {
  if (of.median === null) return unknownCard(title);
  const facts: Row[] = [
    ['quartiles', `${format(of.q1)} to ${format(of.q3)}`],
    ['range', `${format(of.min)} to ${format(of.max)}`],
    ['data for', `${share(of.coverage)} of the time`],
  ];
  return { title, headline: format(of.median), caption, facts };
}

function verdictOf({ dominatedS, judgedS, everDominated }: BandSummary): Card['verdict'] {
  if (dominatedS === null) return { text: NOT_JUDGED, abnormal: false };
  if (!everDominated) return { text: 'system noise dominated', abnormal: false };
  const text = dominatedS > judgedS / 2 ? 'refraction dominated' : 'refraction dominated at times';
  return { text, abnormal: dominatedS > NOTABLE_SHARE * judgedS };
}

function bandCard(band: BandSummary, time: TimeFormat): Card {
  const { name: title, medianSignal, worstSignal, worstAtMs, dominatedS, judgedS } = band;
  if (medianSignal === null) return unknownCard(title);
  return {
    title,
    headline: percent(medianSignal),
    caption: 'median signal',
    verdict: verdictOf(band),
    facts: knownFacts(
      ['dominated', dominatedS ? `${elapsed(dominatedS)} (${share(dominatedS / judgedS)})` : null],
      ['worst signal', percent(worstSignal)],
      ['worst at', worstAtMs !== null && `${time(worstAtMs)} UT`],
    ),
  };
}

export function summaryCards(summary: Summary): Card[] {
  const { median: tau } = summary.tau225;
  const tauCaption = tau !== null && `median, ${weatherBandLabel(weatherBand(tau))}`;
  return [
    quantityCard('Seeing', 'median', summary.sigmaArcsec, arcsec),
    ...summary.bands.map((band) => bandCard(band, timeFormatFor(summary))),
    quantityCard('Humidity', 'median', summary.humidityPct, humidity),
    ...(tauCaption ? [quantityCard('Opacity at 225 GHz', tauCaption, summary.tau225, opacity)] : []),
  ];
}

export function summaryWarnings({ sigmaArcsec: { coverage }, binWidthS }: Summary): string[] {
  const warnings = binWidthS === null ? [] : [binsCaveat(binWidthS)];
  if (coverage === 0) return ['No seeing data: signal loss and refraction noise are unknown.', ...warnings];
  if (coverage >= GOOD_COVERAGE) return warnings;
  return [`Seeing is known for only ${share(coverage)} of the time. The figures say nothing of the rest.`, ...warnings];
}
