import { counted, percent } from '../../common/format';
import { QUANTITIES, type ChartedQuantity } from '../../quantities/table';
import { withUnit } from '../../quantities/values';
import { DOUBT_NAMES, DOUBTS, FAULT_DOUBTS } from '../../sky/doubts';
import { weatherBand, weatherBandLabel } from '../../sky/weather';
import type { BandSummary, QuantitySummary, Summary } from '../statistics/summary';
import { listedQuantities } from './listed';
import { closedCard, knownFacts, notJudged, unknownCard, type Card, type Row } from './report-model';
import { binsCaveat, elapsed, onlyShare, share, timeFormatFor, type TimeFormat } from './wording';

/** Below this, figures are too easily taken for the whole span. */
const GOOD_COVERAGE = 0.9;
/** A card is coloured once refraction dominated for more than this much of the time. */
const NOTABLE_SHARE = 0.1;

function quantityCard(quantity: ChartedQuantity, of: QuantitySummary): Card {
  const title = QUANTITIES[quantity].label;
  if (of.median === null) return unknownCard(title);
  const format = (value: number) => withUnit(quantity, value);
  const caption = quantity === 'tau225' ? `median, ${weatherBandLabel(weatherBand(of.median))}` : 'median';
  const facts: Row[] = [
    ['quartiles', `${format(of.q1)} to ${format(of.q3)}`],
    ['range', `${format(of.min)} to ${format(of.max)}`],
    ['data for', `${share(of.coverage)} of the time`],
  ];
  return { title, headline: format(of.median), caption, facts };
}

function verdictOf({ dominatedS, judgedS, judgedShare, everDominated, doubtS }: BandSummary): Card['verdict'] {
  if (dominatedS === null) {
    const doubt = DOUBT_NAMES.find((each) => doubtS[each] && each !== 'closed') ?? 'no-flux';
    return { text: notJudged(doubt), abnormal: false };
  }
  const refraction = dominatedS > judgedS / 2 ? 'refraction dominated' : 'refraction dominated at times';
  const text = everDominated ? refraction : 'system noise dominated';
  return {
    text: judgedShare < GOOD_COVERAGE ? `only ${elapsed(judgedS)} judged, in which ${text}` : text,
    abnormal: dominatedS > NOTABLE_SHARE * judgedS,
  };
}

function bandCard(band: BandSummary, time: TimeFormat): Card {
  const { name: title, medianSignal, worstSignal, worstAtMs, dominatedS, judgedS, judgedShare, closedS } = band;
  if (medianSignal === null) return closedS > 0 ? closedCard(title, `for ${elapsed(closedS)}`) : unknownCard(title);
  return {
    title,
    headline: percent(medianSignal),
    caption: 'median signal',
    verdict: verdictOf(band),
    facts: knownFacts(
      ['judged for', judgedS > 0 && `${elapsed(judgedS)} (${share(judgedShare)})`],
      ['dominated', dominatedS ? `${elapsed(dominatedS)} (${share(dominatedS / judgedS)})` : null],
      ['closed for', closedS > 0 && elapsed(closedS)],
      ['worst signal', percent(worstSignal)],
      ['worst at', worstAtMs !== null && `${time(worstAtMs)} UT`],
    ),
  };
}

export function summaryCards(summary: Summary): Card[] {
  return listedQuantities(summary).flatMap((quantity) => [
    quantityCard(quantity, summary[quantity]),
    ...(quantity === 'sigmaArcsec' ? summary.bands.map((band) => bandCard(band, timeFormatFor(summary))) : []),
  ]);
}

function coverageWarnings({ sigmaArcsec: { coverage }, bands }: Summary): string[] {
  if (coverage === 0) return ['No seeing data: signal loss and refraction noise are unknown.'];
  const seeing = `Seeing is known for ${onlyShare(coverage)} of the time. The figures say nothing of the rest.`;
  const lessJudged = bands.filter(({ judgedShare }) => judgedShare < Math.min(GOOD_COVERAGE, coverage - 1e-9));
  return [
    ...(coverage < GOOD_COVERAGE ? [seeing] : []),
    ...lessJudged.map(({ name, judgedS, judgedShare, closedS, doubtS }) => {
      const extent =
        judgedS > 0 ? `was judged for only ${elapsed(judgedS)}, ${share(judgedShare)} of the time` : 'was not judged';
      const faults = FAULT_DOUBTS.flatMap((doubt) =>
        doubtS[doubt] ? `${DOUBTS[doubt].cause} for ${elapsed(doubtS[doubt])}` : [],
      ).join(', ');
      if (closedS > 0)
        return `${name} ${extent}${faults && `: ${faults}`}. It was closed by opacity for ${elapsed(closedS)}.`;
      return `${name} ${extent}: ${faults || 'that needs the seeing, a flux, and the target above the horizon'}.`;
    }),
  ];
}

export function summaryWarnings(summary: Summary): string[] {
  const { sigmaArcsec, flags, binWidthS } = summary;
  const { importedS, coveredS } = sigmaArcsec;
  const imported =
    importedS < coveredS
      ? `${elapsed(importedS)} of the seeing comes from imported logs, where this console measured none.`
      : 'The seeing comes from imported logs.';
  return [
    ...coverageWarnings(summary),
    ...(importedS > 0 ? [imported] : []),
    ...(flags.length > 0 ? [`An operator has flagged ${counted(flags.length, 'span')} out of these figures.`] : []),
    ...(binWidthS === null ? [] : [binsCaveat(binWidthS)]),
  ];
}
