import { arcsec, counted, MISSING, percent } from '../../common/format';
import { GRADING_RULE, type BandGrade } from '../../scan/grade';
import { bandGradeText, remarksOn } from '../../scan/wording';
import type { TargetSummary } from '../statistics/targets';
import type { Row, Section } from './report-model';
import { elapsed, interval, share, type TimeFormat } from './wording';

const MOST_TARGETS = 50;

const HEAD = ['Target', 'When', 'Seeing', 'Band', 'Grade', 'Signal', 'Worst', 'Dominated', 'Remarks'];

const timeOn = ({ observedS, visits }: TargetSummary) =>
  `${elapsed(observedS)}${visits > 1 ? ` in ${visits} visits` : ''}`;

/** Those that hold for every band are made once. */
function remarksOf({ bands }: TargetSummary): { common: string[]; own: string[][] } {
  const each = bands.map(remarksOn);
  const common = each[0]?.filter((remark) => each.every((remarks) => remarks.includes(remark))) ?? [];
  return { common, own: each.map((remarks) => remarks.filter((remark) => !common.includes(remark))) };
}

function targetRow(target: TargetSummary, time: TimeFormat): Row {
  const { common, own } = remarksOf(target);
  const seeing = target.meanSigmaArcsec === null ? '' : `, mean seeing ${arcsec(target.meanSigmaArcsec)}`;
  const bands = target.bands.map((band, index) => bandGradeText(band, own[index]));
  return [target.name, [`${interval(target, time)}, ${timeOn(target)}${seeing}`, ...bands, ...common].join('\n')];
}

/** A line for each band, in each cell. */
function targetCells(target: TargetSummary, time: TimeFormat): string[] {
  const { common, own } = remarksOf(target);
  const lines = (of: (band: BandGrade) => string) => target.bands.map(of).join('\n');
  return [
    target.name,
    `${interval(target, time)}\n${timeOn(target)}`,
    arcsec(target.meanSigmaArcsec),
    lines(({ name }) => name),
    lines(({ grade }) => grade),
    lines(({ meanSignal }) => percent(meanSignal)),
    lines(({ worstSignal }) => percent(worstSignal)),
    lines(({ dominatedShare }) => (dominatedShare === null ? MISSING : share(dominatedShare))),
    [
      ...common,
      ...target.bands.flatMap(({ name }, index) => own[index]?.map((remark) => `${name}: ${remark}`) ?? []),
    ].join('\n'),
  ];
}

/** Where there are too many, those observed for longest are listed, and the rest are counted by grade. */
export function targetsSection(targets: TargetSummary[], time: TimeFormat): Section {
  const heading = 'Targets observed';
  if (targets.length === 0) return { heading, rows: [['', 'none named']] };
  const rest = new Set([...targets].sort((a, b) => b.observedS - a.observedS).slice(MOST_TARGETS));
  const grades = [...rest].map(({ grade }) => grade);
  const tally = [...new Set(grades)].map((grade) => `${grades.filter((each) => each === grade).length} ${grade}`);
  const more: Row[] =
    rest.size > 0 ? [['', `and ${counted(rest.size, 'briefer target')}, by the worst band: ${tally.join(', ')}`]] : [];
  const listed = targets.filter((target) => !rest.has(target));
  return {
    heading,
    rows: [...listed.map((target) => targetRow(target, time)), ...more, ['', GRADING_RULE]],
    table: { head: HEAD, body: listed.map((target) => targetCells(target, time)) },
  };
}
