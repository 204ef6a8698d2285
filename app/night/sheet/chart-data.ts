import type { Span } from '../../clock';
import { criticalSigmaOf, type BandSeries, type Sky } from '../statistics/sky';
import { joinSpans, lengthMs, type Slice } from '../statistics/slices';

/** About one for each pixel of the widest chart. */
const COLUMNS = 1000;

export interface Mark {
  timeMs: number;
  kind: 'alarm' | 'note' | 'target';
}

export interface BandChart {
  name: string;
  signal: Slice[];
  criticalSigmaArcsec: Slice[];
  judged: Span[];
  dominated: Span[];
}

/** Small enough to send to a screen, whatever the span. */
export interface Chart {
  span: Span;
  sigmaArcsec: Slice[];
  humidityPct: Slice[];
  tau225: Slice[];
  bands: BandChart[];
  marks: Mark[];
}

/** Merges slices up to a column wide, keeping their extremes. Only a gap too narrow to draw is closed. */
export function thinned(slices: Slice[], columnMs: number): Slice[] {
  const result: Slice[] = [];
  for (const slice of slices) {
    const last = result.at(-1);
    const joins = last && slice.fromMs - last.toMs < columnMs / 4;
    if (joins) last.toMs = slice.fromMs;
    if (!joins || slice.toMs - last.fromMs > columnMs) {
      result.push({ ...slice });
      continue;
    }
    last.value += ((slice.value - last.value) * lengthMs(slice)) / (slice.toMs - last.fromMs);
    last.min = Math.min(last.min, slice.min);
    last.max = Math.max(last.max, slice.max);
    last.toMs = slice.toMs;
  }
  return result;
}

function criticalLine({ setups }: Sky, name: string): Slice[] {
  return setups.flatMap(({ fromMs, toMs, setup }) => {
    const band = setup.bands.find((band) => band.name === name);
    const value = band ? criticalSigmaOf(band, setup) : null;
    return value === null ? [] : [{ fromMs, toMs, value, min: value, max: value }];
  });
}

export function chartOf(sky: Sky, bands: BandSeries[], marks: Mark[]): Chart {
  const columnMs = lengthMs(sky.span) / COLUMNS;
  const oneAColumn = new Map(marks.map((mark) => [`${mark.kind} ${Math.floor(mark.timeMs / columnMs)}`, mark]));
  return {
    span: sky.span,
    sigmaArcsec: thinned(sky.sigmaArcsec, columnMs),
    humidityPct: thinned(sky.humidityPct, columnMs),
    tau225: thinned(sky.tau225, columnMs),
    bands: bands.map(({ name, signal, judged, dominated }) => ({
      name,
      signal: thinned(signal, columnMs),
      criticalSigmaArcsec: criticalLine(sky, name),
      judged: joinSpans(judged, columnMs / 4),
      dominated: joinSpans(dominated, columnMs / 4),
    })),
    marks: [...oneAColumn.values()],
  };
}
