import { expect, test } from 'vitest';
import { LIGHT } from '../../../app/charts/colours';
import { historyPanels } from '../../../app/charts/history-panels';
import { runsOf, stepAt } from '../../../app/charts/steps';
import { reportPanels } from '../../../app/night/content/chart-data';
import { drawChart } from '../../../app/night/layout/chart';
import { readHistory } from '../../../main/history/read-history';
import { readReport } from '../../../main/night-log/read-record';
import { timeConfig } from '../../../renderer/charts/time-config';
import { archiveWith, at, series, setupWith } from '../../main/night-log/fixtures';
import { differences } from '../../support/differences';

const THEN = setupWith();
const wavy = (mean) => (timeMs) => mean * (1 + ((timeMs / 300_000) % 4) / 4);

/** One night with a gap and a change of NEFD, as History and as its report see it under `current`. */
function bothWays(current = THEN, nowMs = at('23:00')) {
  const noisier = { ...THEN, bands: THEN.bands.map((band) => ({ ...band, nefdJy: 1.5 * band.nefdJy })) };
  const { reader } = archiveWith([
    { setup: THEN, timeMs: at('05:00') },
    { setup: noisier, timeMs: at('12:00') },
    ...series('sigmaArcsec', at('06:00'), at('09:00'), 300, wavy(1)),
    ...series('sigmaArcsec', at('11:00'), at('13:00'), 300, wavy(2)),
    ...series('humidityPct', at('06:00'), at('13:00'), 300, wavy(20)),
    ...series('windSpeedMps', at('07:00'), at('10:00'), 300, wavy(8)),
  ]);
  const { chart } = readReport(reader, '2026-03-01', current, nowMs);
  const screen = historyPanels(readHistory(reader, chart.span, current), current.bands, nowMs);
  return { chart, screen, print: reportPanels(chart) };
}

const valuesOnly = (panels) =>
  panels.map(({ lines, ...panel }) => ({
    ...panel,
    lines: lines.map(({ steps, ...line }) => ({
      ...line,
      runs: runsOf(steps).map((run) => [run[0].fromMs, run.at(-1).toMs]),
      values: Array.from(
        { length: 480 },
        (_, minute) => stepAt(steps, at('05:30') + minute * 60_000 + 1, 0)?.value ?? null,
      ),
    })),
  }));

test('History and the report have the same panels, axes, colours, steps and gaps', () => {
  const { screen, print } = bothWays();
  expect(screen.map(({ heading }) => heading)).toEqual([
    'Expected signal (%)',
    'Seeing σ (arcsec)',
    'Humidity (%)',
    'Wind speed (m/s)',
  ]);
  const [seeing, critical] = valuesOnly(screen)[1].lines;
  expect(seeing.runs).toEqual([
    [at('06:00'), at('09:00')],
    [at('11:00'), at('13:00')],
  ]);
  // A limit that moved is not drawn beyond the data.
  expect(critical.runs).toEqual(seeing.runs);
  expect(new Set(critical.values.filter(Boolean)).size).toBe(2);
  expect(differences(valuesOnly(print), valuesOnly(screen), 1e-3).slice(0, 5)).toEqual([]);
});

test('a band keeps the colour of its card when the bands have been reordered since', () => {
  const current = { ...THEN, bands: THEN.bands.toReversed() };
  const { screen, print } = bothWays(current);
  const wanted = current.bands.map(({ name }, index) => [name, `series-${index + 1}`]);
  for (const [signal] of [screen, print])
    expect(signal.lines.map(({ label, colour }) => [label, colour])).toEqual(wanted);
});

test('no step runs into the future', () => {
  const { screen } = bothWays(THEN, at('12:56'));
  expect(screen[1].lines[0].steps.at(-1).toMs).toBe(at('12:56'));
});

test('Chart.js and the SVG are given the same lines', () => {
  const { chart, screen } = bothWays();
  const look = { remPx: 14, colour: (name) => LIGHT[name] };
  const onScreen = screen.flatMap((panel) => {
    const plot = { panel, span: chart.span, days: [], widthPx: 900, labelsTime: true };
    return timeConfig(() => plot, look)
      .data.datasets.toReversed()
      .map(({ borderColor, borderDash, stepped, data }) => ({
        colour: borderColor,
        dash: borderDash.join(' '),
        stepped,
        runs: data.filter(({ y }) => Number.isNaN(y)).length,
      }));
  });
  const inPrint = drawChart(chart, LIGHT, 940, 100)
    .children.map(({ attributes }) => attributes)
    .filter((attributes) => attributes['stroke-width'] === 1.4 && !attributes.opacity)
    .map(({ stroke, d, 'stroke-dasharray': dash = '' }) => ({
      colour: stroke,
      dash,
      stepped: /^[MHV\d. ]+$/.test(d),
      runs: d.split('M').length - 1,
    }));
  expect(onScreen).toHaveLength(7);
  expect(inPrint).toEqual(onScreen);
});
