type Measure = (text: string) => number;

/** A slight overestimate for Inter, in multiples of the font size. */
export function textWidthEm(text: string): number {
  let width = 0;
  for (const character of text) {
    if (/[ ijlI.,:;'’!|]/.test(character)) width += 0.29;
    else if (/[frt()/1-]/.test(character)) width += 0.41;
    else if (/[mwMW%@…\u0400-\u{10FFFF}]/u.test(character) && !/[″−–]/.test(character)) width += 0.98;
    else width += /\p{Lu}/u.test(character) ? 0.74 : 0.61;
  }
  return width;
}

/** The longest start of `text` that fits, and at least one character. */
function fittingStart(text: string, width: number, measure: Measure): string {
  let start = '';
  for (const character of text) {
    if (start && measure(start + character) > width) break;
    start += character;
  }
  return start;
}

/** Breaks at spaces, keeping a number with its unit, and inside a word only when that alone is too long. */
export function wrap(text: string, width: number, measure: Measure): string[] {
  return text.split('\n').flatMap((paragraph) => {
    const lines: string[] = [];
    let line = '';
    for (const word of paragraph.split(/(?<!\d) | (?!(?:%|arcsec|min|h|s|m?Jy|UT)(?!\w))/)) {
      if (line && measure(`${line} ${word}`) > width) {
        lines.push(line);
        line = word;
      } else line = line ? `${line} ${word}` : word;
      while (measure(line) > width) {
        const start = fittingStart(line, width, measure);
        lines.push(start);
        line = line.slice(start.length);
      }
    }
    return [...lines, line];
  });
}

export function shortened(text: string, widthEm: number): string {
  return textWidthEm(text) <= widthEm ? text : `${fittingStart(text, widthEm - 1, textWidthEm)}…`;
}
