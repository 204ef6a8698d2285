import { Option, type Command } from 'commander';
import { arcsec, duration, flux, percent, significant } from '../../app/common/format';
import { NO_FIGURES, type BandFigures } from '../../app/refraction/band';
import { CFA_GEOMETRY, conversionOf, sigmaOf, type Geometry } from '../../app/refraction/conversion';
import { perfectBeamArcsec } from '../../app/refraction/model';
import { sigmaForSignal, type SourceInBeam } from '../../app/refraction/source-size';
import { bandConditions, type BandConditions } from '../../app/sky/band-conditions';
import { addSkyOptions, skyFrom, type SkyOptions } from './calc-sky';
import { nonNegativeNumber, positiveNumber } from './options';

type Optional = 'sigma' | 'phaseRms' | 'pathRms' | 'signalRatio' | 'beam' | 'wavelength' | 'nefd' | 'flux';
type GeometryFlag = 'frequency' | 'baseline' | 'exponent' | 'windowFactor';
type CalcOptions = SkyOptions &
  Partial<Record<Optional | GeometryFlag, number>> &
  Record<'taper' | 'dish' | 'b' | 'snr', number> & { json?: boolean };

function beamFrom({ beam, wavelength, planet, taper, dish }: CalcOptions): number {
  if (beam !== undefined && wavelength !== undefined && !planet)
    throw new Error('--wavelength cannot be used with --beam, except for a --planet');
  if (beam !== undefined) return beam;
  if (wavelength === undefined) throw new Error('give --beam, or --wavelength for the beam of a perfect dish');
  return perfectBeamArcsec(taper, wavelength, dish);
}

function geometryFrom({ frequency, baseline, exponent, windowFactor }: CalcOptions): Geometry | null {
  const flags = { frequencyGhz: frequency, baselineM: baseline, exponent, windowFactor };
  const given = Object.entries(flags).filter(([, value]) => value !== undefined);
  return given.length === 0 ? null : { ...CFA_GEOMETRY, ...Object.fromEntries(given) };
}

function sigmaFrom(options: CalcOptions, source: SourceInBeam): number | null {
  const { sigma, phaseRms, pathRms, signalRatio, dish } = options;
  if (signalRatio !== undefined) {
    if (signalRatio > 1) throw new Error('--signal-ratio is a fraction, and can be at most 1');
    return sigmaForSignal(signalRatio, source);
  }
  const conversion = conversionOf({ arcsecPerDegree: null, geometry: geometryFrom(options) }, dish);
  const sigmaArcsec = sigmaOf({ sigmaArcsec: sigma, phaseRmsDeg: phaseRms, pathRmsUm: pathRms }, conversion);
  if (sigmaArcsec === null && !options.planet && !options.nefdModel)
    throw new Error('give the seeing: --sigma, --phase-rms, --path-rms or --signal-ratio');
  return sigmaArcsec;
}

function figureRows(band: BandConditions, sigmaArcsec: number | null, goalSnr: number): string[][] {
  if (band.closed) return [['Verdict', 'closed: the sky is too opaque']];
  if (sigmaArcsec === null) return [];
  const seeing = ['Seeing', `${arcsec(sigmaArcsec)} in a beam of ${significant(band.beamArcsec)}″`];
  if (band.tooLarge)
    return [
      seeing,
      ['Expected signal', percent(band.signal)],
      ['Flux limit', 'none given: the disc is too large for the model'],
    ];
  const snr = band.refractionSnr ?? Infinity;
  const rows = [
    seeing,
    ['Expected signal', `${percent(band.signal)} ± ${percent(band.signalSd)}`],
    ['Flicker, 10 to 90 %', `${percent(band.signalP10)} to ${percent(band.signalP90)}`],
    ['Refraction-only S/N', snr === Infinity ? 'no limit' : `at most ${significant(snr)} after 1 s`],
  ];
  if (!Number.isNaN(band.nefdJy)) rows.push(['Flux limit', flux(band.fluxLimitJy)]);
  if (band.dominated !== null) {
    rows.push(
      ['Critical seeing', arcsec(band.criticalSigmaArcsec)],
      [`Time to S/N ${goalSnr}`, `${duration(band.timeToSnrS)} (still sky: ${duration(band.stillTimeToSnrS)})`],
      ['Dominant noise', band.dominated ? 'refraction' : 'system'],
    );
  }
  return rows;
}

function calc(options: CalcOptions): void {
  const hasNefd = options.nefd !== undefined || options.nefdModel !== undefined;
  if (options.flux !== undefined && !hasNefd) throw new Error('--flux needs --nefd as well, or --nefd-model');
  const beamArcsec = beamFrom(options);
  const { nefdModel, opacity, sight, size, planet } = skyFrom(options, beamArcsec);
  const sigmaArcsec = sigmaFrom(options, { beamArcsec, size });
  const fluxJy = hasNefd ? (planet?.fluxJy ?? options.flux ?? null) : null;
  const band = bandConditions(
    { name: '', wavelengthMm: options.wavelength ?? NaN, beamArcsec, nefdJy: options.nefd ?? NaN, nefdModel, fluxJy },
    { ...sight, sigmaArcsec },
    { target: { name: '', raDeg: null, decDeg: null, size }, opacity, samplesPerS: options.b, goalSnr: options.snr },
  );
  const { nefdJy, transmission, closed, tooLarge } = band;
  if (options.json) {
    const figures = Object.fromEntries(Object.keys(NO_FIGURES).map((key) => [key, band[key as keyof BandFigures]]));
    const added = { ...(nefdModel && { nefdJy, transmission, closed }), ...planet, ...(size && { tooLarge }) };
    return console.log(JSON.stringify({ sigmaArcsec, beamArcsec, ...figures, ...added }));
  }
  const rows = figureRows(band, sigmaArcsec, options.snr);
  if (nefdModel) rows.unshift(['NEFD', `${flux(nefdJy)}·√s, at a transmission of ${percent(transmission)}`]);
  if (planet) {
    const fluxes = `${flux(planet.fluxJy)} in the beam, of ${flux(planet.totalFluxJy)}`;
    rows.unshift(['Planet', `${arcsec(planet.diameterArcsec)} across; ${fluxes}`]);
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
    .addOption(new Option('--wavelength <mm>', 'or the beam of a perfect dish').argParser(positiveNumber))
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
  addSkyOptions(command);
}
