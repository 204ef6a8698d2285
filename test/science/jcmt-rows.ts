// The JCMT's calibrator observations of 2014 to 2019 (S. Mairs, East Asian Observatory), through the product's evaluation.
import { readFileSync } from 'node:fs';
import { median } from 'simple-statistics';
import { samplesOf } from '../../app/quantities/sample';
import { presetFor } from '../../app/settings/presets';
import { parseSettings } from '../../app/settings/settings';
import { setupOf } from '../../app/settings/setup';
import { evaluateSky } from '../../app/sky/evaluate-sky';

export const JCMT_FILE = 'jcmt/jcmt_seeing_calibrators_2014-2019.csv';

/** Those whose seeing was live. */
export function readRows(path) {
  const [headings, ...lines] = readFileSync(path, 'utf8')
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(','));
  return lines
    .map((cells) => Object.fromEntries(headings.map((heading, index) => [heading, cells[index]])))
    .filter((row) => ['fresh', 'undated_moving'].includes(row.seeing_state));
}

/** Gives a band's conditions in each row. */
export function bandIn(band) {
  const setup = setupOf(parseSettings({ bands: [band] }));
  return (row, sigmaArcsec = +row.seeing_start_arcsec) => {
    const elevationDeg = (Math.asin(1 / row.airmass) * 180) / Math.PI;
    const target = { name: row.source, raDeg: null, decDeg: null, elevationDeg };
    const samples = samplesOf({ sigmaArcsec, tau225: +row.wvm_tau225 }, 0, 'imported');
    return evaluateSky(samples, { ...setup, target }, 0).bands[0];
  };
}

const SOURCES = ['URANUS', 'CRL618', 'CRL2688'];
/** The dates on which the camera's calibration stepped. */
const EPOCH_STARTS = ['2016-11-19', '2018-06-30'];
const LEAST_TRANSMISSION = 0.4;
const CALM_ARCSEC = 0.6;
const SEEING_CLASSES = [
  [0.5, 1],
  [1, 2],
  [2, 3],
  [3, Infinity],
];

/** As the JCMT's pipeline takes it. A seeing of 0 or less is missing. */
const meanSeeingArcsec = ({ seeing_start_arcsec: start, seeing_end_arcsec: end }) =>
  end > 0 ? (+start + +end) / 2 : +start;

/** The median peak signal at 850 µm in each class of seeing, as measured and by equation 8 with the preset's beam. */
export function compareEquation8(rows, fromYear) {
  const { wavelengthMm, beamArcsec } = presetFor('scuba2-850').bands[0];
  const predict = bandIn({ wavelengthMm, beamArcsec });
  const points = rows
    .filter((row) => SOURCES.includes(row.source) && row.peak_fcf_850 > 0 && row.trans_850 > LEAST_TRANSMISSION)
    .filter((row) => row.start_utc.slice(11, 13) >= 7 && row.start_utc.slice(11, 13) < 16)
    .map((row) => ({
      group: `${row.source} ${EPOCH_STARTS.filter((date) => row.start_utc >= date).length}`,
      year: +row.start_utc.slice(0, 4),
      sigmaArcsec: meanSeeingArcsec(row),
      // A higher flux conversion factor means less signal.
      measured: 1 / row.peak_fcf_850,
      predicted: predict(row, meanSeeingArcsec(row)).signal,
    }));
  const calm = points.filter(({ sigmaArcsec }) => sigmaArcsec < CALM_ARCSEC);
  const normalised = (point, key) =>
    point[key] / median(calm.filter(({ group }) => group === point.group).map((each) => each[key]));
  return SEEING_CLASSES.map(([from, to]) => {
    const within = points.filter(
      ({ sigmaArcsec, year }) => year >= fromYear && sigmaArcsec >= from && sigmaArcsec < to,
    );
    const middle = (key) => median(within.map((point) => normalised(point, key))).toFixed(3);
    return {
      seeing: to === Infinity ? `over ${from}″` : `${from} to ${to}″`,
      text: `${middle('measured')} / ${middle('predicted')} (${within.length})`,
    };
  });
}

/** The rows of a Markdown table: the seeing, then 2017 to 2019, then all years. */
export function equation8Table(rows) {
  const [late, all] = [2017, 2014].map((year) => compareEquation8(rows, year));
  return late.map(({ seeing, text }, index) => `| ${seeing} | ${text} | ${all[index].text} |`);
}
