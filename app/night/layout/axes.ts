import { DAY_MS, HOUR_MS, MINUTE_MS, type Span } from '../../clock';
import { utDate, utMinute, utSecond } from '../../format';

export interface Tick {
  value: number;
  label: string;
}

/** Round values that enclose the range in at most about `count` steps. */
export function valueTicks(min: number, max: number, count: number): Tick[] {
  const rough = (max - min) / count;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= rough) ?? 10);
  const decimals = Math.max(0, -Math.floor(Math.log10(step) + 1e-9));
  const [first, last] = [Math.floor(min / step + 1e-9), Math.ceil(max / step - 1e-9)];
  return Array.from({ length: last - first + 1 }, (_, index) => {
    const value = (first + index) * step;
    return { value, label: value.toFixed(decimals) };
  });
}

const TIME_STEPS_MS = [
  ...[1, 2, 5, 10, 30].map((seconds) => seconds * 1000),
  ...[1, 2, 5, 10, 15, 30].map((minutes) => minutes * MINUTE_MS),
  ...[1, 2, 3, 6, 12].map((hours) => hours * HOUR_MS),
  ...[1, 2, 7, 14].map((days) => days * DAY_MS),
];

/** At most about `count` round UT times within the span. */
export function timeTicks({ fromMs, toMs }: Span, count: number): Tick[] {
  const roughMs = (toMs - fromMs) / count;
  const stepMs = TIME_STEPS_MS.find((ms) => ms >= roughMs);
  const ticks: Tick[] = [];
  if (stepMs) {
    for (let value = Math.ceil(fromMs / stepMs) * stepMs; value <= toMs; value += stepMs) {
      const format = stepMs < MINUTE_MS ? utSecond : value % DAY_MS === 0 && stepMs > 2 * HOUR_MS ? utDate : utMinute;
      ticks.push({ value, label: format(value) });
    }
    return ticks;
  }
  const roughMonths = roughMs / (30 * DAY_MS);
  const months = [1, 2, 3, 6].find((step) => step >= roughMonths) ?? 12 * Math.ceil(roughMonths / 12);
  const year = new Date(fromMs).getUTCFullYear();
  for (let month = 0; Date.UTC(year, month) <= toMs; month += months) {
    const value = Date.UTC(year, month);
    if (value >= fromMs) ticks.push({ value, label: utDate(value).slice(0, 7) });
  }
  return ticks;
}
