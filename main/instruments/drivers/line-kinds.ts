import type { Cell } from '../../../app/instruments/text-line';
import { QUANTITIES } from '../../../app/quantities/table';
import { entriesOf, type Values } from '../../../app/quantities/values';
import { Senders } from './senders';
import { kindOf, namesItsKind } from './text-words';

/** A new word whose values do not follow on is believed at this many lines in a row. */
const LINES_TO_BELIEVE = 3;
/** A word that has taken this many turns with the usual one, within so many lines of each other, is another kind. */
const TURNS_OF_A_RIVAL = 3;
const LINES_BETWEEN_TURNS = 12;
const WORDS_KEPT = 32;
const WEATHER_STEP = 5;
const SKY_FACTOR = 2.5;

const layoutOf = (cells: Cell[]) =>
  cells.map(({ value, label }) => (value === null ? 'a' : label ? 'l' : '0')).join('');

const followsOn = (values: Values, last: Values) =>
  entriesOf(values).every(([quantity, value]) => {
    const before = last[quantity] ?? NaN;
    if (QUANTITIES[quantity].role === 'humidity') return Math.abs(value - before) <= WEATHER_STEP;
    return value / before <= SKY_FACTOR && value / before >= 1 / SKY_FACTOR;
  });

/** Tells a second kind of line from one kind whose first word changes, as a status or a source's name does. */
export class LineKinds {
  readonly #senders = new Senders();
  readonly #others = new Map<string, { turns: number; lastLine: number }>();
  #usual: { word: string; layout: string; values: Values } | null = null;
  #run = { word: '', lines: 0 };
  #lineCount = 0;

  /** Null if the line is of the kind that is read. If not, the first word of that kind. */
  insteadOf(cells: Cell[], values: Values): string | null {
    const [word, layout] = [kindOf(cells), layoutOf(cells)];
    const isRival = this.#takesTurns(word);
    const usual = this.#usual;
    if (usual && usual.word !== word && usual.layout === layout && !isRival && !namesItsKind(word, usual.word)) {
      if (word === '' || this.#run.lines >= LINES_TO_BELIEVE || followsOn(values, usual.values)) {
        Object.assign(usual.values, values);
        return null;
      }
    }
    const chosen = this.#senders.choose('line', word);
    if (chosen !== word) return chosen;
    this.#usual = { word, layout, values: { ...usual?.values, ...values } };
    return null;
  }

  #takesTurns(word: string): boolean {
    this.#lineCount += 1;
    this.#run = { word, lines: this.#run.word === word ? this.#run.lines + 1 : 1 };
    const other = this.#others.get(word) ?? { turns: 0, lastLine: -Infinity };
    if (other.turns < TURNS_OF_A_RIVAL && this.#run.lines === 1) {
      const turns = this.#lineCount - other.lastLine <= LINES_BETWEEN_TURNS ? other.turns + 1 : 1;
      if (this.#others.size >= WORDS_KEPT) this.#others.clear();
      this.#others.set(word, { turns, lastLine: this.#lineCount });
      return turns >= TURNS_OF_A_RIVAL;
    }
    return other.turns >= TURNS_OF_A_RIVAL;
  }
}
