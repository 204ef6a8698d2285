import { LIGHT } from '../../charts/colours';
import {
  cardColumns,
  NO_DATA,
  SIMULATED_WARNING,
  type Card,
  type Section,
  type ReportModel,
} from '../content/report-model';
import { printable, toAscii } from './ascii';
import { drawChart } from './chart';
import { serialize, tag, type Markup, type Tag } from './markup';
import { PRINT } from './palette';
import { shortened, textWidthEm, wrap } from './wrap';

const WIDTH = 1100;
const MARGIN = 36;
const INNER = WIDTH - 2 * MARGIN;
const CARD_GAP = 12;
const HEADING_WIDTH = 164;

/** What the bundled font lacks: it has Latin, Greek, Cyrillic and the common signs. */
const NOT_IN_FONT = /√\w+|[^\n -\u017f\u02bb\u0384-\u03ce\u0400-\u045f\u1ea0-\u1ef9–—‘’“”•…′″−€]/gu;

function drawable(words: string): string {
  const line = printable(words).normalize('NFC').replace(NOT_IN_FONT, toAscii);
  // The renderer loses its place in a line that has both a ligature and a letter from a second font file.
  return /[\u0100-\u1fff]/.test(line) ? line.replace(/[-=<>](?=[-=<>])/g, '$& ') : line;
}

const allDrawable = (markup: Markup): Markup =>
  typeof markup === 'string' ? drawable(markup) : { ...markup, children: markup.children.map(allDrawable) };

interface Style {
  size: number;
  fill?: string;
  bold?: boolean;
  anchor?: 'end';
}

/** Things drawn so far, and how far down they reach. */
interface Block {
  parts: Tag[];
  bottom: number;
}

function text(words: string, x: number, y: number, { size, fill = PRINT.ink, bold, anchor }: Style): Tag {
  const weight = bold ? 600 : 400;
  return tag('text', { x, y, fill, 'font-size': size, 'font-weight': weight, 'text-anchor': anchor ?? 'start' }, words);
}

function paragraph(words: string, x: number, top: number, width: number, style: Style): Block {
  const lines = wrap(drawable(words), width / style.size / (style.bold ? 1.02 : 0.98), textWidthEm);
  const pitch = Math.round(style.size * 1.4);
  const parts = lines.map((line, index) => text(line, x, top + style.size + index * pitch, style));
  return { parts, bottom: top + lines.length * pitch };
}

function banner(words: string, top: number, fill: string, ground: string): Block {
  const { parts, bottom } = paragraph(words, MARGIN + 14, top + 18, INNER - 28, { size: 15, fill, bold: true });
  const box = tag('rect', { x: MARGIN, y: top + 10, width: INNER, height: bottom - top - 2, rx: 6, fill: ground });
  return { parts: [box, ...parts], bottom: bottom + 8 };
}

function cardContent({ title, headline, caption, verdict, facts }: Card, x: number, top: number, width: number): Block {
  const muted = { size: 13, fill: PRINT.muted };
  const parts = [
    text(shortened(title, width / 15.5), x, top + 26, { size: 15, bold: true }),
    text(headline ?? NO_DATA, x, top + 66, headline ? { size: 34, bold: true } : { ...muted, size: 26 }),
    text(caption, x, top + 85, muted),
  ];
  let bottom = top + 94;
  if (verdict) {
    const style = { size: 13, bold: verdict.abnormal, fill: verdict.abnormal ? PRINT.abnormal : PRINT.ink };
    const said = paragraph(verdict.text, x, bottom, width + 12, style);
    parts.push(...said.parts);
    bottom = said.bottom + 2;
  }
  for (const [label, value] of facts) {
    parts.push(text(label, x, bottom + 14, muted), text(value, x + width, bottom + 14, { size: 13, anchor: 'end' }));
    bottom += 20;
  }
  return { parts, bottom: bottom + 10 };
}

function cardRow(cards: Card[], above: number): Block {
  const top = above + CARD_GAP;
  const width = (INNER + CARD_GAP) / cards.length - CARD_GAP;
  const left = (index: number) => MARGIN + index * (width + CARD_GAP);
  const contents = cards.map((card, index) => cardContent(card, left(index) + 14, top, width - 28));
  const bottom = Math.max(...contents.map((content) => content.bottom));
  const boxes = cards.map(({ verdict }, index) => {
    const colours = verdict?.abnormal
      ? { fill: PRINT.abnormalGround, stroke: PRINT.abnormal, 'stroke-width': 2 }
      : { fill: PRINT.paper, stroke: PRINT.grid, 'stroke-width': 1 };
    return tag('rect', { x: left(index), y: top, width, height: bottom - top, rx: 8, ...colours });
  });
  return { parts: [...boxes, ...contents.flatMap(({ parts }) => parts)], bottom };
}

function sectionBlock({ heading, rows }: Section, top: number): Block {
  const parts = [
    tag('path', { d: `M${MARGIN} ${top + 6}h${INNER}`, stroke: PRINT.grid }),
    text(heading, MARGIN, top + 26, { size: 14, bold: true }),
  ];
  const labelEm = Math.min(14, Math.max(5.5, ...rows.map(([label]) => textWidthEm(label))));
  let bottom = top + 12;
  for (const [label, words] of rows) {
    const x = MARGIN + HEADING_WIDTH + (label ? 14 * labelEm + 12 : 0);
    const said = paragraph(words, x, bottom, WIDTH - MARGIN - x, { size: 14 });
    const style = { size: 14, fill: PRINT.muted };
    parts.push(text(shortened(label, labelEm), MARGIN + HEADING_WIDTH, bottom + 14, style), ...said.parts);
    bottom = said.bottom;
  }
  return { parts, bottom };
}

/** The model as one SVG picture on white, as tall as it needs to be. */
export function snapshotSvg(model: ReportModel): string {
  const page: Block = { parts: [], bottom: MARGIN - 8 };
  const add = ({ parts, bottom }: Block) => Object.assign(page, { parts: page.parts.concat(parts), bottom });
  add(paragraph(model.title, MARGIN, page.bottom, INNER, { size: 26, bold: true }));
  add(paragraph(model.subtitle, MARGIN, page.bottom, INNER, { size: 15, fill: PRINT.muted }));
  if (model.simulated) add(banner(SIMULATED_WARNING, page.bottom, PRINT.paper, PRINT.simulated));
  for (const warning of model.warnings) add(banner(warning, page.bottom, PRINT.warning, PRINT.warningGround));

  const columns = cardColumns(model);
  for (let first = 0; first < model.cards.length; first += columns) {
    add(cardRow(model.cards.slice(first, first + columns), page.bottom));
  }
  const chart = drawChart(model.chart, LIGHT, INNER, 96);
  const placed = tag('g', { transform: `translate(${MARGIN} ${page.bottom + 10})` }, chart.children);
  add({ parts: [placed], bottom: page.bottom + 14 + Number(chart.attributes.height) });
  for (const section of model.sections) add(sectionBlock(section, page.bottom));
  add(paragraph(`Seeing Console. ${model.footnote}`, MARGIN, page.bottom + 14, INNER, { size: 12, fill: PRINT.muted }));

  const size = { width: WIDTH, height: Math.ceil(page.bottom + MARGIN - 10) };
  const root = { xmlns: 'http://www.w3.org/2000/svg', ...size, 'font-family': 'Inter' };
  return serialize(allDrawable(tag('svg', root, tag('rect', { ...size, fill: PRINT.paper }), page.parts)));
}
