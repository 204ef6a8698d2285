// Lines of text that say where a telescope is pointing:
//   CRL 618                                        the name alone
//   target=CRL 618 elevationDeg=41.2               labelled values, or JSON with those keys
//   2026-03-01 10:00:00,CRL 618,41.2               columns
//   tcs:source 2026-03-01 10:00:00.000 CRL 618     EPICS, whose label is the name of the process variable
import { fieldUnit } from '../../../app/instruments/fields';
import { empty, rejected, type Decoded } from '../../../app/instruments/frame';
import { GARBLED } from '../../../app/instruments/advice';
import { fieldsOf, type Field, type Protocol } from '../../../app/instruments/settings';
import { jsonCellsOf, numberIn } from '../../../app/instruments/text-line';
import {
  isTelescopeField,
  nameIn,
  plausibleAngle,
  TELESCOPE_FIELDS,
  TELESCOPE_INFO,
  type TelescopeField,
  type TelescopeReport,
} from '../../../app/telescope/report';
import type { DriverFactory } from './driver';
import { lineDriver, trimNoise } from './lines';

/** What EPICS's tools print in place of a value that they cannot get. */
const NOT_CONNECTED = /\*\*\* |^null$/;
const OWN_LABELS: Field[] = TELESCOPE_FIELDS.map((quantity) => ({ quantity, label: quantity }));

/** A decimal number, or one in sixtieths such as `-00:54:56.5`. */
function angleIn(text: string): number {
  const [, sign, whole, minutes, seconds = '0'] = /^([-+]?)(\d+):([0-5]\d)(?::([0-5]\d(?:\.\d*)?))?$/.exec(text) ?? [];
  if (whole === undefined) return numberIn(text);
  return (sign === '-' ? -1 : 1) * (Number(whole) + Number(minutes) / 60 + Number(seconds) / 3600);
}

export function pointingFrom(
  parts: { name: TelescopeField; text: string; unit?: string }[],
  missing: Protocol['missing'] = [],
): Decoded {
  const pointing: TelescopeReport = {};
  for (const { name, text, unit } of parts) {
    const word = nameIn(text) ?? '';
    const isMarked = NOT_CONNECTED.test(word) || missing.some((marker) => marker === word || marker === numberIn(word));
    if (name === 'target') pointing.target = isMarked ? null : word || null;
    else {
      // A right ascension in sixtieths is in hours, by custom.
      const own = fieldUnit(name, unit ?? (name === 'raDeg' && word.includes(':') ? 'hours' : undefined));
      pointing[name] = isMarked ? null : plausibleAngle(name, own?.convert(angleIn(word)) ?? NaN);
    }
  }
  const voided = parts.filter(({ name }) => pointing[name] === null);
  const reason = voided.map(({ name }) => `${TELESCOPE_INFO[name].label} is missing or impossible`).join('; ') || null;
  return { verdict: voided.length < parts.length ? 'reading' : 'empty', values: {}, reason, pointing };
}

/** A name may hold spaces, so a value runs to the next separator or label. */
function labelled(line: string, label: string): string | undefined {
  const json = jsonCellsOf(line)?.find((cell) => cell.label?.toLowerCase() === label.toLowerCase());
  if (line.startsWith('{')) return json?.text.slice(label.length + 1);
  const escaped = label.replace(/[^\w\s]/g, '\\$&');
  const stamp = String.raw`\s+\d{4}-\d\d-\d\d[ T][\d:.]+(?= |$)`;
  const value = String.raw`("[^"]*"|.*?)\s*(?=[,;\t]|(?<=\s)[a-z][\w.]*(?:=|: )|$)`;
  const opening = String.raw`(?:^${escaped}${stamp}|(?:^|[\s,;])${escaped}(?: ?=|:(?!\S*\s+\d{4}-))|^${escaped}\s)`;
  return new RegExp(`${opening} *${value}`, 'i').exec(line)?.[1];
}

/** Where only spaces separate the columns, a name in the last column that is read takes the rest of the line. */
function inColumn(line: string, { quantity, column = 1 }: Field, fields: Field[], count?: number): string | undefined {
  const isSeparated = /[,;\t]/.test(line);
  const cells = isSeparated ? line.split(/[,;\t]/) : (line.match(/"[^"]*"|\S+/g) ?? []);
  const takesRest = !isSeparated && quantity === 'target' && fields.every((field) => (field.column ?? 0) <= column);
  if (cells.length < column || (count !== undefined && cells.length !== count)) return undefined;
  return takesRest && count === undefined ? cells.slice(column - 1).join(' ') : cells[column - 1];
}

export const telescopeText: DriverFactory = ({ protocol, send }) => {
  const { poll, prefix, missing, columnCount } = protocol;
  const chosen = fieldsOf(protocol, 'telescope');
  const isPlain = chosen.every(({ column, label }) => column === undefined && label === undefined);

  function decode(raw: string): Decoded {
    const line = trimNoise(Buffer.from(raw, 'latin1').toString().replace('\ufeff', '')).trim();
    if (/(?!\t)[\p{Cc}\ufffd]/u.test(line)) return rejected(GARBLED);
    if (line === poll?.trim()) return empty('It is the echo of the poll');
    if (line.startsWith('#')) return empty('It is a comment');
    if (prefix && !line.startsWith(prefix)) return empty(`It does not start with “${prefix}”`);
    const fields = isPlain && /^\{|[=:]/.test(line) ? OWN_LABELS : chosen;
    if (isPlain && fields === chosen && /[,;\t]/.test(line)) return rejected('It has columns, and none is chosen');
    const parts = fields.flatMap((field) => {
      const { quantity: name, label, column, unit } = field;
      const whole = column === undefined ? line.slice(prefix?.length) : inColumn(line, field, fields, columnCount);
      const text = label === undefined ? whole : labelled(line, label);
      return text !== undefined && isTelescopeField(name) ? { name, text, unit } : [];
    });
    return parts.length > 0 ? pointingFrom(parts, missing) : rejected('It has none of the chosen labels or columns');
  }

  return lineDriver({ decode, poll: poll ? () => send(poll) : undefined });
};
