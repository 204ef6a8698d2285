const FLAGS = {
  time: '--time, as in --time 1-5',
  timeFormat: '--time-format',
  zone: '--zone, as in --zone UTC or --zone Pacific/Honolulu',
  dateOrder: '--date-order dmy, mdy or ymd',
  decimal: '--decimal point or --decimal comma',
  encoding: '--encoding, as in --encoding windows-1252',
  columns: '--column, as in --column humidityPct=9',
  units: '--unit, as in --unit temperatureC=F',
};

export type QuestionTopic = keyof typeof FLAGS;

/** Something the file leaves open. The message names the flag that settles it; a form shows `problem` by its field. */
export class Question extends Error {
  constructor(
    readonly topic: QuestionTopic,
    readonly problem: string,
  ) {
    super(`${problem} Use ${FLAGS[topic]}.`);
  }
}

/** A message for a screen, which has fields in place of flags. */
export const withoutFlags = (message: string): string =>
  Object.values(FLAGS).reduce((text, flag) => text.replaceAll(` Use ${flag}.`, ''), message);

/** A file's text, made fit for a one-line message. */
export function quoted(text: string): string {
  const plain = text.replace(/[\p{Cc}\s]+/gu, ' ').trim();
  return `"${plain.length > 60 ? `${plain.slice(0, 59)}…` : plain}"`;
}
