// Lines of text from any equipment, streamed or in answer to a poll string:
//   1.84                      a bare number
//   2026-03-01,10:00,1.84     one column of several
//   rms=1.84 tau=0.061        labelled values
//   {"rms":1.84}              JSON, whose keys are the labels
import { empty, failed, reading, rejected, type Decoded } from '../../../app/instruments/frame';
import { GARBLED, PORT_SETTINGS_HINT } from '../../../app/instruments/advice';
import { textFieldsOf, type TextField } from '../../../app/instruments/settings';
import { cellsOf, jsonCellsOf, OWN_LABELS, type Cell } from '../../../app/instruments/text-line';
import { QUANTITIES, type Quantity } from '../../../app/quantities/table';
import { isUnit, unitOf } from '../../../app/quantities/units';
import type { Values } from '../../../app/quantities/values';
import type { DriverFactory } from './driver';
import { LineKinds } from './line-kinds';
import { lineDriver, textOf } from './lines';
import { isErrorMessage, kindOf, statedUnit } from './text-words';

const UNIT_HINT = 'In Settings, choose the unit that the instrument prints.';
const COMMA_HINT = 'In Settings, switch on “Decimal comma”.';

const WEATHER_SENSOR = /%RH|^\w[Rr]\d,[A-Z][a-z]=|^\$\w\w(MDA|XDR|MWV),|^\{\w{3}rdd/i;

/** A comma between digits is no separator where something else already is, or in a labelled number. */
function hasDecimalComma(text: string): boolean {
  if (/\d\.\d/.test(text)) return false;
  if (/[;\t]/.test(text)) return /\d,\d/.test(text);
  const standsAmongSpaces = /[^ ,] +[-+]?\d+,\d+[a-z°%]*( |$)|^ *[-+]?\d+,\d+ +[^ ,]/i.test(text);
  return standsAmongSpaces || /[a-z] ?[=:] *[-+]?\d+,\d+(?![\d:=])/i.test(text);
}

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

function decodeCells(cells: Cell[], fields: TextField[], columnCount?: number): Decoded {
  if (columnCount !== undefined && cells.length !== columnCount) {
    return rejected(`It has ${cells.length} columns, not ${columnCount}`);
  }
  const values: Values = {};
  const printed: Values = {};
  for (const field of fields) {
    const cell = cellFor(field, cells);
    if (typeof cell === 'string') return rejected(cell);
    if (!cell) continue;
    const unit = unitOf(field.quantity, field.unit);
    const stated = statedUnit(cell, cells, field);
    if (!unit || (stated && unitOf(field.quantity, stated) !== unit)) {
      return { ...rejected(`Its unit is ${stated}, but ${unit?.name} is set`), advice: UNIT_HINT };
    }
    printed[field.quantity] = cell.value ?? NaN;
    values[field.quantity] = unit.convert(cell.value ?? NaN);
  }
  return Object.keys(values).length > 0 ? reading(values, printed) : rejected('It has none of the chosen labels');
}

export const text: DriverFactory = ({ protocol, role, send, live }) => {
  const { poll, prefix, decimalComma, columnCount } = protocol;
  const fields = textFieldsOf(protocol, role);
  const quantities = fields.map(({ quantity }) => quantity);
  const wantsWeather = quantities.some((quantity) => QUANTITIES[quantity].role === 'humidity');
  const isLabelled = fields.every(({ label }) => label !== undefined);
  const keepsToOneKind = prefix === undefined && fields.some(({ column }) => column !== undefined);
  const kinds = live ? (live.memory.lineKinds ??= new LineKinds()) : new LineKinds();
  let followsNoise = false;

  function decodeText(text: string): Decoded {
    if (isErrorMessage(text))
      return failed(
        quantities,
        `It reports “${text.slice(0, 40)}”`,
        'Look that message up in the instrument’s manual.',
      );
    const json = jsonCellsOf(text);
    const cells = json ?? cellsOf(text, decimalComma);
    if (prefix && !text.startsWith(prefix) && kindOf(cells) !== prefix)
      return empty(`It does not start with “${prefix}”`);
    const fromWeatherSensor = !wantsWeather && WEATHER_SENSOR.test(text) && rejected('It comes from a weather sensor');
    if (fromWeatherSensor && !isLabelled) return fromWeatherSensor;
    if (!json && /^\{\s*"/.test(text)) return rejected('It is not whole JSON');
    if (!json && !decimalComma && hasDecimalComma(text))
      return { ...rejected('It seems to have a decimal comma, which is not switched on'), advice: COMMA_HINT };
    const decoded = decodeCells(cells, fields, columnCount);
    if (decoded.verdict === 'rejected') return fromWeatherSensor || decoded;
    return keepsToOneKind ? ifUsualKind(decoded, cells) : decoded;
  }

  function ifUsualKind(decoded: Decoded, cells: Cell[]): Decoded {
    const kind = kindOf(cells);
    if (decoded.verdict !== 'reading' && kind === '') return decoded;
    const usual = kinds.insteadOf(cells, decoded.values);
    if (usual === null) return decoded;
    const [other, read] = [kind, usual].map((each) => (each ? `“${each}”` : 'a number'));
    const advice = 'Set “Lines start with” to the kind that you want.';
    const notice = { cause: `Some lines start with ${other}. Only those with ${read} are read.`, advice };
    return { ...empty(`It starts with ${other}, and lines with ${read} are read`), advice, notice };
  }

  function decode(line: string): Decoded {
    const text = textOf(line)?.replace(/ +$/, '');
    // At a wrong baud rate a digit falls between two line endings every few minutes.
    followsNoise = text === undefined || (followsNoise && text.length < 3);
    if (text === undefined) return rejected(GARBLED);
    if (followsNoise)
      return { ...rejected('It is too short to trust straight after noise'), advice: PORT_SETTINGS_HINT };
    if (text === poll?.trim()) return empty('It is the echo of the poll');
    // A device that is asked may leave its prompt in front of the next answer.
    return decodeText(poll ? text.replace(/^> */, '') : text);
  }

  return lineDriver({ decode, endsAtEtx: true, poll: poll ? () => send(poll) : undefined });
};
