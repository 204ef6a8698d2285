import { DAY_MS, HOUR_MS, MINUTE_MS, type Span } from '../clock';
import { sigmaScaleAt } from '../pointing';
import { criticalSigmaArcsec, expectedSignal, wanderRatio } from '../refraction/model';
import type { Setup } from '../setup';
import type { Bin } from './bin';

export type Point = [timeMs: number, mean: number, min: number, max: number];

/** A null is a gap. */
export type Series = (Point | null)[];

export interface Mark {
  timeMs: number;
  kind: 'alarm' | 'target' | 'note';
  text: string;
}

export interface SkySeries {
  sigma: Series;
  /** Some of `sigma` is scaled by airmass. */
  scaled: boolean;
  humidity: Series;
  tau225: Series;
  bands: { name: string; signal: Series; critical: Series }[];
}

export interface History extends Span, SkySeries {
  binMs: number;
  simulated: boolean;
  marks: Mark[];
  /** The span has more marks than are drawn, and the earliest were left out. */
  marksCut: boolean;
}

const MOST_BINS = 500;
const WIDTHS_MS = [
  ...[1, 2, 5, 10, 20].map((seconds) => seconds * 1000),
  ...[1, 2, 5, 10, 20, 30].map((minutes) => minutes * MINUTE_MS),
  ...[1, 2, 4, 6, 12].map((hours) => hours * HOUR_MS),
];

export function binWidthFor({ fromMs, toMs }: Span): number {
  const leastMs = (toMs - fromMs) / MOST_BINS;
  return WIDTHS_MS.find((widthMs) => widthMs >= leastMs) ?? Math.ceil(leastMs / DAY_MS) * DAY_MS;
}

// Four figures are finer than any pixel, and halve the bytes sent.
const rounded = (value: number) => Math.round(value * 1e4) / 1e4;
const point = (timeMs: number, mean: number, min: number, max: number): Point => [
  timeMs,
  rounded(mean),
  rounded(min),
  rounded(max),
];

function seriesOf(bins: Bin[]): Series {
  return bins.flatMap((bin, index) => {
    const own = point(Math.round((bin.firstMs + bin.lastMs) / 2), bin.sum / bin.count, bin.min, bin.max);
    return bin.firstMs > (bins[index - 1]?.untilMs ?? Infinity) ? [null, own] : [own];
  });
}

/** A limit stands still for hours, so only the ends of each level stretch are needed. */
function corners(limit: Series): Series {
  return limit.filter((own, index) => !own || own[1] !== limit[index - 1]?.[1] || own[1] !== limit[index + 1]?.[1]);
}

/** Turns binned readings into lines, each point by the setup that was then in force. */
export function skySeries(
  bins: Record<'sigmaArcsec' | 'humidityPct' | 'tau225', Bin[]>,
  setupAt: (timeMs: number) => Setup,
): SkySeries {
  const sigma: Series = [];
  let scaled = false;
  const bands = new Map<string, SkySeries['bands'][number] & { lastIndex: number }>();
  seriesOf(bins.sigmaArcsec).forEach((measured, index) => {
    if (!measured) return void sigma.push(null);
    const [timeMs] = measured;
    const setup = setupAt(timeMs);
    const scale = sigmaScaleAt(setup, timeMs);
    scaled ||= scale !== 1;
    const [mean, min, max] = [measured[1] * scale, measured[2] * scale, measured[3] * scale];
    sigma.push(point(timeMs, mean, min, max));
    for (const { name, beamArcsec, fluxJy, nefdJy } of setup.bands) {
      const band = bands.get(name) ?? { name, signal: [], critical: [], lastIndex: index - 1 };
      bands.set(name, band);
      if (band.lastIndex < index - 1) for (const series of [band.signal, band.critical]) series.push(null);
      band.lastIndex = index;
      const signalPct = (sigmaArcsec: number) => 100 * expectedSignal(wanderRatio(sigmaArcsec, beamArcsec));
      band.signal.push(point(timeMs, signalPct(mean), signalPct(max), signalPct(min)));
      const critical = fluxJy === null ? null : criticalSigmaArcsec(fluxJy, nefdJy, beamArcsec, setup.samplesPerS);
      band.critical.push(critical === null ? null : point(timeMs, critical, critical, critical));
    }
  });
  return {
    sigma,
    scaled,
    humidity: seriesOf(bins.humidityPct),
    tau225: seriesOf(bins.tau225),
    bands: [...bands.values()].map(({ name, signal, critical }) => ({ name, signal, critical: corners(critical) })),
  };
}

/** The point that stands for a time: the nearest on an unbroken line, or one within `reachMs`. Null in a gap. */
export function pointNear(series: Series, timeMs: number, reachMs: number): Point | null {
  let best: Point | null = null;
  for (const [index, point] of series.entries()) {
    if (!point) continue;
    const offsetMs = timeMs - point[0];
    const isNearer = !best || Math.abs(offsetMs) < Math.abs(timeMs - best[0]);
    const neighbour = series[index + Math.sign(offsetMs)];
    const isBetween = !!neighbour && Math.abs(offsetMs) <= Math.abs(neighbour[0] - point[0]);
    if (isNearer && (isBetween || Math.abs(offsetMs) <= reachMs)) best = point;
  }
  return best;
}
