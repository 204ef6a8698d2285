import { LIGHT } from '../../charts/colours';
import {
  cardColumns,
  NO_DATA,
  SIMULATED_WARNING,
  type Card,
  type Row,
  type Section,
  type ReportModel,
} from '../content/report-model';
import { drawChart } from './chart';
import { serialize, tag } from './markup';
import { PRINT } from './palette';

const POLICY = "default-src 'none'; style-src 'unsafe-inline'; font-src data:";

const STYLE = `
@page { margin: 14mm; }
* { box-sizing: border-box; print-color-adjust: exact; -webkit-print-color-adjust: exact; }
html { font: 14px/1.45 Inter, system-ui, sans-serif; color: ${PRINT.ink}; background: ${PRINT.paper}; }
body { max-width: 1020px; margin: 0 auto; padding: 2rem 1.5rem; overflow-wrap: anywhere; }
h1, h2, p, dl, dd { margin: 0; }
h1 { font-size: 1.85rem; font-weight: 600; }
h2 { font-size: 1rem; font-weight: 600; }
.muted, dt { color: ${PRINT.muted}; }
header p, dd, .rows p { white-space: pre-wrap; }
.banner { margin-top: .7rem; padding: .5rem 1rem; border-radius: 6px; font-weight: 600;
  color: ${PRINT.warning}; background: ${PRINT.warningGround}; }
.simulated { color: ${PRINT.paper}; background: ${PRINT.simulated}; }
.cards { display: flex; flex-wrap: wrap; gap: .7rem; margin: 1rem 0 .5rem; }
.card { flex: 1 1 calc(100% / var(--columns) - .7rem); min-width: 12rem; }
.card { padding: .7rem .85rem; border: 1px solid ${PRINT.grid}; border-radius: 8px; break-inside: avoid; }
.card p, .card dl { font-size: .92rem; }
.card .headline { font-size: 2.2rem; font-weight: 600; line-height: 1.25; }
.card .headline.muted { font-size: 1.7rem; font-weight: 400; }
.card dl, .verdict { margin-top: .35rem; }
.card dl div { display: flex; flex-wrap: wrap; justify-content: space-between; column-gap: .6rem; }
.abnormal { border: 2px solid ${PRINT.abnormal}; background: ${PRINT.abnormalGround}; }
.abnormal .verdict { color: ${PRINT.abnormal}; font-weight: 600; }
svg { display: block; width: 100%; height: auto; margin-bottom: .6rem; break-inside: avoid; }
.section { display: flex; padding: .45rem 0; border-top: 1px solid ${PRINT.grid}; }
.section h2 { flex: 0 0 12rem; }
.rows { flex: 1; }
.rows dl { display: grid; grid-template-columns: fit-content(12rem) 1fr; gap: .15rem .8rem; }
.rows dt { min-width: 5.5rem; }
.rows dl div { display: contents; }
.wide { display: block; }
.wide p { margin-top: .35rem; font-size: .85rem; color: ${PRINT.muted}; }
table { width: 100%; border-collapse: collapse; font-size: .92rem; }
tr { break-inside: avoid; }
th, td { padding: .2rem .9rem .2rem 0; text-align: left; vertical-align: top; white-space: pre; }
th { font-weight: 400; color: ${PRINT.muted}; }
td { border-top: 1px solid ${PRINT.grid}; }
td:first-child, td:last-child { min-width: 7rem; white-space: pre-wrap; }
footer { margin-top: .7rem; font-size: .85rem; }
@media print { html { font-size: 10.5px; } body { max-width: none; padding: 0; } }
@media screen and (max-width: 760px) { .section { display: block; } }
`;

const pairs = (rows: Row[]) =>
  rows.length > 0 &&
  tag('dl', {}, ...rows.map(([label, text]) => tag('div', {}, tag('dt', {}, label), tag('dd', {}, text))));

function card({ title, headline, caption, verdict, facts }: Card) {
  return tag(
    'section',
    { class: verdict?.abnormal ? 'card abnormal' : 'card' },
    tag('h2', {}, title),
    tag('p', { class: headline ? 'headline' : 'headline muted' }, headline ?? NO_DATA),
    tag('p', { class: 'muted' }, caption),
    verdict && tag('p', { class: 'verdict' }, verdict.text),
    pairs(facts),
  );
}

function grid({ head, body }: NonNullable<Section['table']>) {
  const line = (name: string, cells: string[]) => tag('tr', {}, ...cells.map((cell) => tag(name, {}, cell)));
  return tag(
    'table',
    {},
    tag('thead', {}, line('th', head)),
    tag('tbody', {}, ...body.map((cells) => line('td', cells))),
  );
}

function section({ heading, rows, table }: Section) {
  const labelled = table ? grid(table) : pairs(rows.filter(([label]) => label));
  const plain = rows.filter(([label]) => !label).map(([, text]) => tag('p', {}, text));
  return tag(
    'section',
    { class: table ? 'section wide' : 'section' },
    tag('h2', {}, heading),
    tag('div', { class: 'rows' }, labelled, plain),
  );
}

/** One page that needs no other file and runs no script. `fontCss` embeds its font. */
export function htmlPage(model: ReportModel, fontCss: string): string {
  const body = tag(
    'body',
    {},
    tag(
      'header',
      {},
      tag('h1', {}, model.title),
      tag('p', { class: 'muted' }, model.subtitle),
      model.simulated && tag('p', { class: 'banner simulated' }, SIMULATED_WARNING),
      model.warnings.map((warning) => tag('p', { class: 'banner' }, warning)),
    ),
    tag(
      'main',
      {},
      tag('div', { class: 'cards', style: `--columns: ${cardColumns(model)}` }, model.cards.map(card)),
      drawChart(model.chart, LIGHT, 940, 100),
      model.sections.map(section),
    ),
    tag('footer', { class: 'muted' }, `${model.simulated ? 'SIMULATED. ' : ''}Seeing Console. ${model.footnote}`),
  );
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
${serialize(tag('title', {}, `${model.simulated ? 'SIMULATED ' : ''}${model.title}`))}
<style>${STYLE}${fontCss}</style>
</head>
${serialize(body)}
</html>
`;
}
