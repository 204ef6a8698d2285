import type { Span } from '../common/clock';
import type { History, Series } from '../history/history';
import { CHARTED_QUANTITIES, historyKeyOf } from '../quantities/table';
import { byQuantity } from '../quantities/values';
import { panelsOf, type Panel } from './panels';
import type { Step } from './steps';

/** When the last point before a gap stops standing: after one more of its intervals, as in a report. */
function endOfRun(series: Series, index: number, nowMs: number): number {
  const [timeMs = 0, , min, max] = series[index] ?? [];
  const intervalMs = timeMs - (series[index - 1]?.[0] ?? timeMs);
  // A mean lies in the middle of its bin. The gap must still show, however short it is.
  const halfwayMs = (timeMs + (series[index + 2]?.[0] ?? Infinity)) / 2;
  return Math.max(timeMs, Math.min(timeMs + (min === max ? intervalMs : intervalMs / 2), halfwayMs, nowMs));
}

function stepsOf(series: Series, endMs: (index: number, timeMs: number) => number): Step[] {
  return series.flatMap((point, index) => {
    if (!point) return [];
    const [fromMs, value, min, max] = point;
    return { fromMs, toMs: series[index + 1]?.[0] ?? endMs(index, fromMs), value, min, max };
  });
}

/** Adds the limit now in force, from now to the chart's edge, where the stored readings do not yet show it. */
function withPresentLimit(steps: Step[], value: number | null | undefined, { fromMs, toMs }: Span): Step[] {
  if (typeof value !== 'number' || fromMs >= toMs) return steps;
  const isLevel = steps.length > 0 && steps.every((step) => Math.abs(step.value - value) < 1e-4);
  return isLevel
    ? steps
    : [...steps, { fromMs: Math.max(fromMs, steps.at(-1)?.toMs ?? fromMs), toMs, value, min: value, max: value }];
}

/** The panels of a `history` reply. No measured step runs on past `nowMs`. */
export function historyPanels(
  history: History,
  bandsInUse: { name: string; criticalSigmaArcsec?: number | null }[],
  nowMs: number,
): Panel[] {
  const measured = byQuantity(CHARTED_QUANTITIES, (quantity) => {
    const series = history[historyKeyOf(quantity)];
    return stepsOf(series, (index) => endOfRun(series, index, nowMs));
  });
  // A band's figures last as long as the seeing that they were worked out from.
  const seeingEndsMs = new Map(measured.sigmaArcsec.map(({ fromMs, toMs }) => [fromMs, toMs]));
  const bandSteps = (series: Series) => stepsOf(series, (_, timeMs) => seeingEndsMs.get(timeMs) ?? timeMs);
  return panelsOf({
    ...measured,
    span: history,
    scaled: history.scaled,
    bands: history.bands.map(({ name, signal, critical }) => ({
      name,
      signalPct: bandSteps(signal),
      lacksLimitNow: bandsInUse.some((band) => band.name === name && band.criticalSigmaArcsec === null),
      criticalSigmaArcsec: withPresentLimit(
        bandSteps(critical),
        bandsInUse.find((band) => band.name === name)?.criticalSigmaArcsec,
        { fromMs: nowMs, toMs: history.toMs },
      ),
    })),
    bandOrder: bandsInUse.map(({ name }) => name),
  });
}
