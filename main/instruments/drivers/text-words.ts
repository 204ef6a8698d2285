// What the words on a line of text say about its numbers.
import type { TextField } from '../../../app/instruments/settings';
import type { Cell } from '../../../app/instruments/text-line';
import { isUnit } from '../../../app/quantities/units';

/** `err 0.02` is an error bar, and `ERROR=0` is all well. */
const STARTS_WITH_ERROR = /^[\d\s:.,;TZ/*#!?[\]-]*(err(or)?|fault|fail(ed|ure)?|warning)\b(?!=|[\s:,]*(0\b|\d*\.\d))/i;
const SHOUTS_ERROR =
  /(?<!\b(NO|[Nn]o)[ -])\b(ERROR|FAULT|FAIL(ED|URE)?|INVALID)\b(?!"?[\s:=,"]*(0+\b|\d*\.\d|(false|none|no|off|ok|FALSE|NONE|NO|OFF|OK|False|None|No|Off)\b(?![ _][a-zA-Z]+\b(?![=:]))))/;
/** A status word at the end of a line, where it cannot be the label of a number. */
const ENDS_WITH_ERROR =
  /(?<!\bno[ -]|[ ,;]0 )\b(err(or)?|fault|fail(ed|ure)?|invalid|stale|frozen|timeout|offline|no-?(lock|sig(nal)?|data)|unlock|lost)[\s"')\]}!]*$/i;
const LOCK_IS_OFF = /\block(ed)?"? ?[=:] ?"?(false|no|lost)\b/i;
const LOST_SIGNAL =
  /\b(no[ _](lock|signal)|unlocked|not locked|(lock|signal) lost|lost (lock|signal))\b(?!"?[=:] ?(0|false))/i;

export const isErrorMessage = (text: string): boolean =>
  [STARTS_WITH_ERROR, SHOUTS_ERROR, ENDS_WITH_ERROR, LOST_SIGNAL, LOCK_IS_OFF].some((words) => words.test(text));

const TIME_STAMP = /\d[-/:]\d/;
/** Words that change from line to line of one kind: days, months, time zones, compass points, grades and states. */
const CHANGING_WORD =
  /^((mon|tues?|wed|thu(rs?)?|fri|sat|sun)([a-z]*day)?|(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)(uary|ruary|ch|il|e|y|ust|t|tember|ober|ember)?|[ap]m|[a-z]{1,2}[sd]t|[nsew]{1,3}|ok(ay)?|good|fair|poor|bad|excellent|marginal|calm|quiet|moderate|rough|noisy|(un)?stable|low|medium|high|normal|valid|lock(ed)?|track(ing)?|run(ning)?|ready|day|night|dry|wet|clear|cloudy|fog|rain|snow)$/i;

/** The word that names a line's kind, as `MET` does, after any time stamp. Empty for a line that has none. */
export function kindOf(cells: Cell[]): string {
  const first = cells.find(({ text }) => !TIME_STAMP.test(text))?.text ?? '';
  const [word = ''] = /^[$#]?\p{L}[\p{L}_]+(\d\d?$)?/u.exec(first) ?? [];
  return CHANGING_WORD.test(word) ? '' : word;
}

const KIND_WORD =
  /^[$#]|\d$|^(rms|ph[as]?|phase|path|sigma|seeing|tau|met|wx|wnd|wind|rh|hum|humidity|te?mp|pres|in|out|(in|out)(door|side)|min|max|avg|mean|cal|ref)$/i;

/** Whether any of these first words plainly says what its line holds, or which channel it is from. */
export const namesItsKind = (...words: string[]): boolean => words.some((word) => KIND_WORD.test(word));

const OTHER_UNIT =
  /^((m|u|µ|μ|milli|micro)-?(rad(ian)?|deg(ree)?|arcsec(ond)?)s?|arcmin(ute)?s?|[muµμ]as|[nck]m|(nano|centi)?met(er|re)s?|inch(es)?|mils?|[pfn]s(ec)?|(pico|femto|nano)seconds?|turns?|rev(olution)?s?|cyc(les?)?|fringes?|waves?|wavelengths?|lambda|grad(ian)?s?|gon|mV|(milli)?volts?|counts|adu|lsb|dBm?|[kM]?Hz|pp[mb]v?|g\/(m3|kg))$/i;
/** Units are named in the plural or as a ratio, and states are not. */
const LIKE_A_UNIT = /^([a-z]{3,}[^isu]s|[a-zµμ]{1,4}\/[a-z]{1,3}\d?)$/;
const NOT_A_UNIT = /^(n\/a|samples|points|readings|seconds|minutes|clouds|always)$/;

/** The unit that is printed with a number, known to us or not. */
export function statedUnit(cell: Cell, cells: Cell[], { label, unit: chosenUnit }: TextField): string | null {
  if (cell.unit && isUnit(cell.unit)) return cell.unit;
  if (cell.value === null) return null;
  const [next, afterNext] = cells.slice(cell.column);
  const word = (cell.unit ?? next?.text ?? '').replace(/^[([](.*)[)\]]$/, '$1');
  const labelsTheNext = !cell.unit && afterNext?.label === word;
  // In `rms 1.84 cycles 60` every word is a label.
  if (labelsTheNext && label !== undefined && !/[=:]/.test(cell.text)) return null;
  if (OTHER_UNIT.test(word) || (!cell.unit && word !== next?.text && isUnit(word))) return word;
  const mayBeUnit = label !== undefined && chosenUnit === undefined && !labelsTheNext;
  return mayBeUnit && LIKE_A_UNIT.test(word) && !NOT_A_UNIT.test(word) ? word : null;
}
