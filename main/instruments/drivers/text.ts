// Lines of text from any equipment, streamed or in answer to a poll string:
//   1.84                      a bare number
//   2026-03-01,10:00,1.84     one column of several
//   rms=1.84 tau=0.061        labelled values
import { empty, reading, rejected, type Decoded } from '../../../app/instruments/frame';
import { GARBLED } from '../../../app/instruments/health';
import { ROLE_OF } from '../../../app/instruments/roles';
import { textFieldsOf, type Protocol, type TextField } from '../../../app/instruments/settings';
import { cellsOf, type Cell } from '../../../app/instruments/text-line';
import { isUnit, unitOf } from '../../../app/instruments/units';
import type { Quantity, Values } from '../../../app/quantities';
import type { DriverFactory } from './driver';
import { lineDriver, textOf } from './lines';

const WEATHER_SENSOR = /%RH|^\w[Rr]\d,[A-Z][a-z]=|^\$\w\w(MDA|XDR|MWV),|^\{\w{3}rdd/i;

/** Labels that need no setting, on a line that holds nothing else. */
const OWN_LABELS: Partial<Record<Quantity, RegExp>> = {
  phaseDeg: /^phase$/i,
  pathUm: /^path$/i,
  phaseRmsDeg: /^rms$/i,
  pathRmsUm: /^rms$/i,
  sigmaArcsec: /^(rms|sigma|seeing)$/i,
  humidityPct: /^(rh|humidity)$/i,
  tau225: /^tau(225)?$/i,
};

/** A comma between digits is no separator where something else already is, or in a labelled number. */
const hasDecimalComma = (text: string) =>
  !/\d\.\d/.test(text) && (/[;\t]/.test(text) ? /\d,\d/ : /[a-z] ?[=:] *[-+]?\d+,\d+(?![\d:=])/i).test(text);

function soleCell(cells: Cell[], quantity: Quantity): Cell | string {
  const [cell, ...others] = cells.filter(({ value }) => value !== null);
  if (!cell) return 'It holds no number';
  if (others.length > 0) return 'It holds several numbers, or a decimal comma, and no column or label is chosen';
  const isOwn = ({ text }: Cell) => [cell.text, cell.label, cell.unit, ''].includes(text);
  const isKnownLabel = cell.label === null || OWN_LABELS[quantity]?.test(cell.label);
  const isAlone = cells.every(isOwn) && isKnownLabel && (cell.unit === null || isUnit(cell.unit));
  return isAlone ? cell : 'It is not a bare number, and no column or label is chosen';
}

/** The field's cell, nothing if this line does not have it, or the reason to reject the line. */
function cellFor({ quantity, column, label }: TextField, cells: Cell[]): Cell | string | undefined {
  if (column !== undefined) return cells[column - 1] ?? `It has no column ${column}`;
  if (label === undefined) return soleCell(cells, quantity);
  const matches = cells.filter((cell) => cell.label?.toLowerCase() === label.toLowerCase());
  return matches.length > 1 ? `It has “${label}” twice, as if two lines had run together` : matches[0];
}

function decodeText(text: string, fields: TextField[], { columnCount, decimalComma }: Protocol): Decoded {
  const wantsWeather = fields.some(({ quantity }) => ROLE_OF[quantity] === 'humidity');
  if (!wantsWeather && WEATHER_SENSOR.test(text)) return rejected('It comes from a weather sensor');
  if (!decimalComma && hasDecimalComma(text)) {
    return rejected('It seems to have a decimal comma, which is not switched on');
  }
  const cells = cellsOf(text, decimalComma);
  if (columnCount !== undefined && cells.length !== columnCount) {
    return rejected(`It has ${cells.length} columns, not ${columnCount}`);
  }
  const values: Values = {};
  for (const field of fields) {
    const cell = cellFor(field, cells);
    if (typeof cell === 'string') return rejected(cell);
    if (!cell) continue;
    const unit = unitOf(field.quantity, field.unit);
    if (!unit || (cell.unit && isUnit(cell.unit) && unitOf(field.quantity, cell.unit) !== unit)) {
      return rejected(`Its unit is ${cell.unit}, but ${unit?.name} is set`);
    }
    values[field.quantity] = unit.convert(cell.value ?? NaN);
  }
  return Object.keys(values).length > 0 ? reading(values) : rejected('It has none of the chosen labels');
}

export const text: DriverFactory = ({ protocol, role, send }) => {
  const fields = textFieldsOf(protocol, role);
  const { poll } = protocol;
  let followsNoise = false;

  function decode(line: string): Decoded {
    const text = textOf(line)?.replace(/ +$/, '');
    // At a wrong baud rate a digit falls between two line endings every few minutes.
    followsNoise = text === undefined || (followsNoise && text.length < 3);
    if (text === undefined) return rejected(GARBLED);
    if (followsNoise) return rejected('It is too short to trust straight after noise');
    if (text === poll?.trim()) return empty('It is the echo of the poll');
    // A device that is asked may leave its prompt in front of the next answer.
    return decodeText(poll ? text.replace(/^> */, '') : text, fields, protocol);
  }

  return lineDriver({ decode, poll: poll ? () => send(poll) : undefined });
};
