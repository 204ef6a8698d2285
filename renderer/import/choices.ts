import { ANY_DATE, ANY_YEAR, type Answer } from '../../app/import/answers';
import { NO_COLUMN } from '../../app/import/options';
import type { DateOrder, DecimalMark, Separator, TimeFormat } from '../../app/import/table-options';
import { unitLabel } from '../../app/import/units';
import type { Quantity } from '../../app/quantities/table';
import { nounOf } from '../../app/quantities/values';

export const TIME_FORMAT_LABELS: Partial<Record<TimeFormat, string>> = {
  calendar: 'Calendar',
  'day-of-year': 'Day of year',
  hours: 'Decimal hours',
  'hh.mm': 'Hours.minutes',
  seconds: 'Seconds of the day',
  'day-fraction': 'Fraction of the day',
  yymmdd: 'YYMMDDhhmm',
  unix: 'Unix s',
  'unix-ms': 'Unix ms',
  'unix-us': 'Unix µs',
  'unix-ns': 'Unix ns',
  mjd: 'MJD',
  jd: 'Julian date',
  spreadsheet: 'Spreadsheet days',
};

export const DATE_ORDER_LABELS: Record<DateOrder, string> = {
  dmy: 'Day, month, year',
  mdy: 'Month, day, year',
  ymd: 'Year, month, day',
};

export const SEPARATOR_LABELS: Record<Separator, string> = {
  comma: 'Comma',
  semicolon: 'Semicolon',
  tab: 'Tab',
  bar: 'Vertical bar',
  space: 'Spaces',
};

export const DECIMAL_LABELS: Record<DecimalMark, string> = { point: 'Point: 1.5', comma: 'Comma: 1,5' };

export const ENCODING_LABELS: Record<string, string> = {
  'utf-8': 'UTF-8',
  'utf-16le': 'UTF-16',
  'utf-16be': 'UTF-16, big-endian',
  'windows-1252': 'Western',
  'windows-1250': 'Central European',
  'windows-1251': 'Cyrillic',
  macintosh: 'Mac Roman',
  shift_jis: 'Japanese',
  gbk: 'Simplified Chinese',
  big5: 'Traditional Chinese',
  'euc-kr': 'Korean',
};

/** What a button that gives this answer says; empty if it leaves everything to be typed. */
export function answerLabel({
  time,
  timeFormat,
  date,
  year,
  zone,
  dateOrder,
  columns = {},
  units = {},
}: Answer): string {
  const label = [
    time && `time from column${time.includes(',') ? 's' : ''} ${time.replaceAll(',', ', ')}`,
    timeFormat && TIME_FORMAT_LABELS[timeFormat],
    date !== ANY_DATE && date,
    year !== ANY_YEAR && year,
    zone,
    dateOrder && DATE_ORDER_LABELS[dateOrder],
    ...Object.entries(columns).map(([quantity, column]) =>
      column === NO_COLUMN
        ? `leave out the ${nounOf(quantity as Quantity)}`
        : `${nounOf(quantity as Quantity)} from column ${column}`,
    ),
    ...Object.values(units).map((unit = '') => `in ${unitLabel(unit)}`),
  ];
  return label
    .filter(Boolean)
    .join(' · ')
    .replace(/^./, (first) => first.toUpperCase());
}

/** The likeliest first. Loggers often keep one offset all year, so those come before places. */
export function zoneLabels(siteZone: string): Record<string, string> {
  const hours = Array.from({ length: 27 }, (_, index) => index - 12).filter(Boolean);
  const offsets = hours.map((hour) => `UTC${hour > 0 ? '+' : ''}${hour}`);
  const zones = ['UTC', siteZone, ...offsets, ...Intl.supportedValuesOf('timeZone')];
  return Object.fromEntries(zones.map((zone) => [zone, zone === siteZone ? `${zone} (this site)` : zone]));
}
