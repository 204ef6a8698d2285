import { mean, sampleStandardDeviation } from 'simple-statistics';
import { MINUTE_MS } from '../common/clock';
import type { Values } from '../quantities/values';
import type { Trend, Variability } from './conditions';

const WINDOW_MS = 10 * MINUTE_MS;
const LEAST_SAMPLES = 4;
const LEAST_SPAN_MS = 3 * MINUTE_MS;
const TREND_RATIO = 1.15;

type Point = readonly [timeMs: number, value: number];

/** The last ten minutes of humidity and seeing. Times may be on any clock that does not step. */
export class RecentSky {
  #humidity: Point[] = [];
  #sigma: Point[] = [];

  add(timeMs: number, { humidityPct, sigmaArcsec }: Values): void {
    if (humidityPct !== undefined) push(this.#humidity, [timeMs, humidityPct]);
    if (sigmaArcsec !== undefined) push(this.#sigma, [timeMs, sigmaArcsec]);
  }

  variability(nowMs: number): Variability {
    return {
      humiditySdPct: hasEnough(this.#humidity, nowMs) ? sampleStandardDeviation(valuesOf(this.#humidity)) : null,
      sigmaTrend: hasEnough(this.#sigma, nowMs) ? trend(this.#sigma) : null,
    };
  }
}

function push(points: Point[], point: Point): void {
  points.push(point);
  dropOld(points, point[0]);
}

function dropOld(points: Point[], nowMs: number): void {
  while (points[0] && points[0][0] <= nowMs - WINDOW_MS) points.shift();
}

function hasEnough(points: Point[], nowMs: number): boolean {
  dropOld(points, nowMs);
  return points.length >= LEAST_SAMPLES && (points.at(-1)?.[0] ?? 0) - (points[0]?.[0] ?? 0) >= LEAST_SPAN_MS;
}

const valuesOf = (points: Point[]) => points.map((point) => point[1]);

function trend(points: Point[]): Trend {
  const half = Math.floor(points.length / 2);
  const ratio = mean(valuesOf(points.slice(half))) / mean(valuesOf(points.slice(0, half)));
  if (ratio > TREND_RATIO) return 'rising';
  return ratio < 1 / TREND_RATIO ? 'falling' : 'steady';
}
