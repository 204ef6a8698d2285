import { arcsec, significant, utDateTime } from '../common/format';
import type { Conclusion } from './conclusion';
import { COVARIATES, lagText } from './correlation/relation';
import type { Quartiles } from './correlation/site';
import { TITLES, type Result } from './result';

const findingLines = ({ summary, meaning, needed, cautions }: Conclusion): string[] =>
  [summary, meaning, needed && `Too little data. ${needed}`, ...cautions.map((text) => `Note: ${text}`)].filter(
    (line) => line !== null,
  );

export const studyHeading = ({ study, source, simulated }: Result): string =>
  `${simulated ? 'SIMULATED · ' : ''}${TITLES[study]} · ${source}`;

export const bandsTitle = ({ target }: { target: string | null }): string =>
  `Bands, for ${target ?? 'the fluxes in the settings'}`;

/** What a study found, in words: a heading where there are several parts, then that part's lines. */
export function studySections(result: Result): { title: string | null; lines: string[] }[] {
  if (result.study !== 'correlate') return [{ title: null, lines: findingLines(result) }];
  return [
    ...Object.values(result.correlations).map((relation) => ({
      title: COVARIATES[relation.quantity].title,
      lines: [...findingLines(relation), ...(relation.bestLag ? [lagText(relation.bestLag)] : [])],
    })),
    { title: 'The site', lines: findingLines(result.site) },
    {
      title: bandsTitle(result),
      lines: result.bands.map(({ name, summary }) => `${name}: ${summary}`),
    },
  ];
}

function quartileTable(title: string, groups: [label: number, quartiles: Quartiles][]): string[] {
  const rows = groups
    .filter(([, { medianArcsec }]) => medianArcsec !== null)
    .map(([label, { q1Arcsec, medianArcsec, q3Arcsec, hours }]) =>
      [String(label), ...[q1Arcsec, medianArcsec, q3Arcsec].map(arcsec), `${significant(hours)} h`]
        .map((cell) => cell.padStart(8))
        .join(''),
    );
  return rows.length > 0 ? ['', title, ...rows] : [];
}

function details(result: Result): string[] {
  if (result.study === 'allan') {
    return result.allanSlope === null ? [] : [`Allan slope ${result.allanSlope.toFixed(2)}; white noise gives -0.50.`];
  }
  if (result.study === 'factor') {
    return result.points.flatMap(({ outlier, timeMs, sigmaArcsec, phaseRmsDeg }) => {
      const when = timeMs === null ? '' : ` (${utDateTime(timeMs)} UT)`;
      return outlier ? `Outlier: ${arcsec(sigmaArcsec)} at ${significant(phaseRmsDeg ?? NaN)}°${when}` : [];
    });
  }
  const { zone, byHour, byMonth } = result.site;
  return [
    ...quartileTable(
      `Quartiles by hour (${zone})`,
      byHour.map((group) => [group.hour, group]),
    ),
    ...quartileTable(
      'Quartiles by month',
      byMonth.map((group) => [group.month, group]),
    ),
  ];
}

export function studyText(result: Result): string {
  const sections = studySections(result).flatMap(({ title, lines }) =>
    title === null ? lines : ['', title, ...lines.map((line) => `  ${line}`)],
  );
  return `${[studyHeading(result), ...sections, ...details(result)].join('\n')}\n`;
}
