import { Option, type Command } from 'commander';
import { arcsec, duration, flux, percent, significant } from '../../app/format';
import { bandFigures } from '../../app/refraction/band';
import { CFA_GEOMETRY, conversionOf, sigmaOf, type Geometry } from '../../app/refraction/conversion';
import { perfectBeamArcsec, sigmaFromSignalRatio } from '../../app/refraction/model';
import { nonNegativeNumber, positiveNumber } from './options';

type Optional = 'sigma' | 'phaseRms' | 'pathRms' | 'signalRatio' | 'beam' | 'wavelength' | 'nefd' | 'flux';
type GeometryFlag = 'frequency' | 'baseline' | 'exponent' | 'windowFactor';
type CalcOptions = Partial<Record<Optional | GeometryFlag, number>> &
  Record<'taper' | 'dish' | 'b' | 'snr', number> & { json?: boolean };

function beamFrom({ beam, wavelength, taper, dish }: CalcOptions): number {
  if (beam !== undefined) return beam;
  if (wavelength === undefined) throw new Error('give --beam, or --wavelength for the beam of a perfect dish');
  return perfectBeamArcsec(taper, wavelength, dish);
}

function geometryFrom({ frequency, baseline, exponent, windowFactor }: CalcOptions): Geometry | null {
  const flags = { frequencyGhz: frequency, baselineM: baseline, exponent, windowFactor };
  const given = Object.entries(flags).filter(([, value]) => value !== undefined);
  return given.length === 0 ? null : { ...CFA_GEOMETRY, ...Object.fromEntries(given) };
}

function sigmaFrom(options: CalcOptions, beamArcsec: number): number {
  const { sigma, phaseRms, pathRms, signalRatio, dish } = options;
  if (signalRatio !== undefined) {
    if (signalRatio > 1) throw new Error('--signal-ratio is a fraction, and can be at most 1');
    return sigmaFromSignalRatio(signalRatio, beamArcsec);
  }
  const conversion = conversionOf({ arcsecPerDegree: null, geometry: geometryFrom(options) }, dish);
  const sigmaArcsec = sigmaOf({ sigmaArcsec: sigma, phaseRmsDeg: phaseRms, pathRmsUm: pathRms }, conversion);
  if (sigmaArcsec === null) throw new Error('give the seeing: --sigma, --phase-rms, --path-rms or --signal-ratio');
  return sigmaArcsec;
}

function calc(options: CalcOptions): void {
  if (options.flux !== undefined && options.nefd === undefined) throw new Error('--flux needs --nefd as well');
  const beamArcsec = beamFrom(options);
  const sigmaArcsec = sigmaFrom(options, beamArcsec);
  const band = { beamArcsec, nefdJy: options.nefd ?? NaN, fluxJy: options.flux ?? null };
  const figures = bandFigures(band, sigmaArcsec, { samplesPerS: options.b, goalSnr: options.snr });
  if (options.json) return console.log(JSON.stringify({ sigmaArcsec, beamArcsec, ...figures }));

  const snr = figures.refractionSnr ?? Infinity;
  const rows = [
    ['Seeing', `${arcsec(sigmaArcsec)} in a beam of ${significant(beamArcsec)}″`],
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
  const seeings = [
    new Option('--sigma <arcsec>', 'rms wander per axis').argParser(nonNegativeNumber),
    new Option('--phase-rms <degrees>', 'or a monitor’s rms phase, at 0.5″ a degree').argParser(nonNegativeNumber),
    new Option('--path-rms <µm>', 'or its rms path').argParser(nonNegativeNumber),
    new Option('--signal-ratio <fraction>', 'or a calibrator’s measured share of its signal').argParser(positiveNumber),
  ];
  const command = program.command('calc').description('expected signal and flux limit for one sky and one beam');
  for (const option of seeings) {
    command.addOption(
      option.conflicts(seeings.filter((other) => other !== option).map((other) => other.attributeName())),
    );
  }
  command
    .option('--beam <arcsec>', 'beam FWHM', positiveNumber)
    .addOption(
      new Option('--wavelength <mm>', 'or the beam of a perfect dish').argParser(positiveNumber).conflicts('beam'),
    )
    .option('--taper <dB>', 'that dish’s edge taper', nonNegativeNumber, 10)
    .option('--dish <m>', 'dish diameter', positiveNumber, 15)
    .option('--nefd <Jy√s>', 'noise-equivalent flux density', positiveNumber)
    .option('--flux <Jy>', 'flux of the source', positiveNumber)
    .option('--b <per second>', 'independent refraction samples a second', positiveNumber, 1)
    .option('--snr <ratio>', 'the S/N to reach', positiveNumber, 100)
    .option('--baseline <m>', 'convert the rms by the monitor’s geometry: its baseline (100)', positiveNumber)
    .option('--frequency <GHz>', 'its frequency (11.8554)', positiveNumber)
    .option('--exponent <power>', 'the power law of path with baseline (0.75)', nonNegativeNumber)
    .option('--window-factor <k>', 'the allowance for its short window (2)', positiveNumber)
    .option('--json', 'print JSON; a figure with no limit or no input is null')
    .action(calc);
}
