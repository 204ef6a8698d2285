// Dates for a log that writes only the time of day, or leaves out the year.
import { DAY_MS, HOUR_MS } from '../../app/common/clock';
import { ANY_DATE, ANY_YEAR } from '../../app/import/answers';
import { Question, quoted } from '../../app/import/question';
import { dayMsOf, parseStamp } from './calendar';
import { stepsOf } from './time-text';

/** A clock may go back this far without a new day: summer time ends, or rows are a little out of order. */
const SLIP_MS = 2 * HOUR_MS;

export function dateInName(name: string): string | undefined {
  const [, year, month, day] = /(?<!\d)((?:19|20)\d\d)[-_.]?(\d\d)[-_.]?(\d\d)/.exec(name) ?? [];
  const date = `${year}-${month}-${day}`;
  const stamp = parseStamp(date);
  return stamp && !Number.isNaN(dayMsOf(stamp, 'ymd')) ? date : undefined;
}

export const yearInName = (name: string): string | undefined =>
  dateInName(name)?.slice(0, 4) ?? /(?<!\d)(?:19|20)\d\d(?!\d)/.exec(name)?.[0];

export const suggestion = (found: string | undefined): string => (found ? ` The file’s name suggests ${found}.` : '');

export function askForDate(fileName: string, example: string): Question {
  const date = dateInName(fileName);
  return new Question('date', `The time ${quoted(example)} has no date.${suggestion(date)}`, [
    { date: date ?? ANY_DATE },
  ]);
}

export function askForYear(fileName: string, example: string): Question {
  const year = yearInName(fileName);
  return new Question('year', `The time ${quoted(example)} has no year.${suggestion(year)}`, [
    { year: year ?? ANY_YEAR },
  ]);
}

/** 1 for a log that runs forwards, and −1 for one with its latest row first. */
function directionOf(sample: number[], period: number): number {
  const steps = stepsOf(sample.filter(Number.isFinite)).map((step) => step - period * Math.round(step / period));
  return steps.filter((step) => step < 0).length > Math.max(1, steps.filter((step) => step > 0).length) ? -1 : 1;
}

/** Gives successive times of day their dates, from `date` for the first row, running on past midnight. */
export function runningDate(date: string, sampleMs: number[]): (clockMs: number, line: number) => number {
  const direction = directionOf(sampleMs, DAY_MS);
  let dayMs = Date.parse(date);
  let [lastMs, beforeMidnightMs] = [NaN, NaN];
  return (clockMs, line) => {
    if (Number.isNaN(clockMs)) return NaN;
    const backMs = direction * (lastMs - clockMs);
    // One stray row that only looked like midnight must not move all the rest by a day.
    if (Math.abs(clockMs - beforeMidnightMs) < SLIP_MS) dayMs -= direction * DAY_MS;
    beforeMidnightMs = backMs > DAY_MS / 2 ? lastMs : NaN;
    if (backMs > DAY_MS / 2) dayMs += direction * DAY_MS;
    else if (backMs > SLIP_MS) {
      throw new Error(`On line ${line} the clock goes back by hours, so its date is not known: split the file there.`);
    }
    lastMs = clockMs;
    return dayMs + clockMs;
  };
}

/** Gives successive days of the year their years, from `year` for the first row, running on past New Year. */
export function runningYear(year: string, sampleDays: number[]): (day: number) => number {
  const direction = directionOf(sampleDays, 366);
  let [current, lastDay] = [Number(year), NaN];
  return (day) => {
    if (!(day >= 1 && day < 367)) return NaN;
    if (direction * (lastDay - day) > 183) current += direction;
    lastDay = day;
    return current;
  };
}
