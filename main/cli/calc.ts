import type { Command } from 'commander';
import { arcsec, duration, flux, percent, significant } from '../../app/format';
import { bandFigures } from '../../app/refraction/band';
import { nonNegativeNumber, positiveNumber } from './options';

interface CalcOptions {
  sigma: number;
  beam: number;
  nefd?: number;
  flux?: number;
  b: number;
  snr: number;
  json?: boolean;
}

function calc(options: CalcOptions): void {
  if (options.flux !== undefined && options.nefd === undefined) throw new Error('--flux needs --nefd as well');
  const band = { beamArcsec: options.beam, nefdJy: options.nefd ?? NaN, fluxJy: options.flux ?? null };
  const figures = bandFigures(band, options.sigma, { samplesPerS: options.b, goalSnr: options.snr });
  if (options.nefd === undefined) figures.fluxLimitJy = null;
  if (options.json) return console.log(JSON.stringify(figures));

  const snr = figures.refractionSnr ?? Infinity;
  const rows = [
    ['Expected signal', `${percent(figures.signal)} ± ${percent(figures.signalSd)}`],
    ['Flicker, 10 to 90 %', `${percent(figures.signalP10)} to ${percent(figures.signalP90)}`],
    ['Refraction-only S/N', snr === Infinity ? 'no limit' : `at most ${significant(snr)} after 1 s`],
  ];
  if (options.nefd !== undefined) rows.push(['Flux limit', flux(figures.fluxLimitJy)]);
  if (options.flux !== undefined) {
    rows.push(
      ['Critical seeing', arcsec(figures.criticalSigmaArcsec)],
      [
        `Time to S/N ${options.snr}`,
        `${duration(figures.timeToSnrS)} (still sky: ${duration(figures.stillTimeToSnrS)})`,
      ],
      ['Dominant noise', figures.dominated ? 'refraction' : 'system'],
    );
  }
  for (const [label = '', value] of rows) console.log(`${label.padEnd(21)} ${value}`);
}

export function addCalc(program: Command): void {
  program
    .command('calc')
    .description('expected signal and flux limit for one sky and one beam')
    .requiredOption('--sigma <arcsec>', 'rms wander per axis', nonNegativeNumber)
    .requiredOption('--beam <arcsec>', 'beam FWHM', positiveNumber)
    .option('--nefd <Jy√s>', 'noise-equivalent flux density', positiveNumber)
    .option('--flux <Jy>', 'flux of the source', positiveNumber)
    .option('--b <per second>', 'independent refraction samples a second', positiveNumber, 1)
    .option('--snr <ratio>', 'the S/N to reach', positiveNumber, 100)
    .option('--json', 'print JSON; a figure with no limit or no input is null')
    .action(calc);
}
