import { QUANTITY_NAMES } from '../quantities/table';
import { hintOf, type Answer } from './answers';

/** For a question that has no particular answers to offer. */
const FLAGS = {
  time: '--time COLUMNS',
  timeFormat: '--time-format FORMAT',
  date: '--date YYYY-MM-DD',
  year: '--year YYYY',
  zone: '--zone, as in --zone UTC or --zone Pacific/Honolulu',
  dateOrder: '--date-order dmy, mdy or ymd',
  decimal: '--decimal point or --decimal comma',
  encoding: '--encoding, as in --encoding windows-1252',
  columns: `--column QUANTITY=COLUMN, with QUANTITY one of ${QUANTITY_NAMES.join(', ')}`,
  units: '--unit QUANTITY=UNIT',
};

export type QuestionTopic = keyof typeof FLAGS;

/** Something the file leaves open. The message names the flag that settles it; a form shows `problem` by its field. */
export class Question extends Error {
  constructor(
    readonly topic: QuestionTopic,
    readonly problem: string,
    /** The answers that fit the file, the likeliest first. */
    readonly answers: Answer[] = [],
  ) {
    super(`${problem} ${answers.length > 0 ? hintOf(...answers) : `Use ${FLAGS[topic]}.`}`);
  }
}

/** A message for a screen, which has fields in place of flags. */
export const withoutFlags = (message: string): string => message.replace(/ Use --.*?\.(?= |$)/g, '');

/** A file's text, made fit for a one-line message. */
export function quoted(text: string): string {
  const plain = text.replace(/[\p{Cc}\s]+/gu, ' ').trim();
  return `"${plain.length > 60 ? `${plain.slice(0, 59)}…` : plain}"`;
}
