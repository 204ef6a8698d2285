// The flags of `calc` for the opacity and for a source that is no point.
import { InvalidArgumentError, Option, type Command } from 'commander';
import type { SourceSize } from '../../app/refraction/source-size';
import { presetFor } from '../../app/settings/presets';
import { coefficientsOf, NEFD_MODEL_NAMES, type NefdModelName } from '../../app/sky/nefd';
import { tauOf, USUAL_OPACITY, type OpacitySetup } from '../../app/sky/opacity';
import { PLANET_NAMES, planetAt, planetFlux, type Planet } from '../../app/sky/planets';
import { positiveNumber } from './options';
import { utcTime } from './time-option';

export type SkyOptions = Partial<
  Record<'tau225' | 'pwv' | 'airmass' | 'disc' | 'time' | 'wavelength' | 'nefd', number>
> & {
  nefdModel?: NefdModelName;
  planet?: Planet;
};

const oneOf = (names: readonly string[]) => (text: string) => {
  if (!names.includes(text.toLowerCase())) throw new InvalidArgumentError(`Expected one of ${names.join(', ')}.`);
  return text.toLowerCase();
};

function sightFrom({ nefdModel, nefd, tau225: given, pwv, airmass }: SkyOptions, opacity: OpacitySetup) {
  const tau225 = tauOf({ tau225: given, pwvMm: pwv }, opacity);
  if (nefdModel) {
    const isScaled = coefficientsOf(nefdModel).scaleJy === null;
    if (tau225 === null) throw new Error('--nefd-model needs --tau225 or --pwv as well');
    if (isScaled && nefd === undefined) throw new Error(`${nefdModel} needs --nefd, that of a clear sky, as well`);
    if (!isScaled && nefd !== undefined) throw new Error(`${nefdModel} gives the NEFD, so leave out --nefd`);
  } else if (tau225 !== null || airmass !== undefined)
    throw new Error('--tau225, --pwv and --airmass need --nefd-model');
  if (airmass !== undefined && airmass < 1) throw new Error('--airmass is at least 1');
  return { timeMs: 0, tau225, airmass: airmass ?? 1 };
}

function planetFrom({ planet, time, wavelength }: SkyOptions, beamArcsec: number) {
  if (!planet && time !== undefined) throw new Error('--time needs --planet');
  if (!planet) return undefined;
  if (wavelength === undefined) throw new Error('--planet needs --wavelength as well');
  const view = planetAt(planet, time ?? Date.now());
  return { diameterArcsec: view.diameterArcsec, ...planetFlux(view, { wavelengthMm: wavelength, beamArcsec }) };
}

export function skyFrom(options: SkyOptions, beamArcsec: number) {
  const { nefdModel } = options;
  const opacity = { ...USUAL_OPACITY, ...(nefdModel && presetFor(nefdModel)?.pwvRelation) };
  const planet = planetFrom(options, beamArcsec);
  const arcsec = planet?.diameterArcsec ?? options.disc;
  const size: SourceSize | undefined = arcsec === undefined ? undefined : { shape: 'disc', arcsec };
  return { nefdModel, opacity, sight: sightFrom(options, opacity), size, planet };
}

export function addSkyOptions(command: Command): void {
  command
    .option('--nefd-model <name>', `the NEFD from opacity: ${NEFD_MODEL_NAMES.join(', ')}`, oneOf(NEFD_MODEL_NAMES))
    .option('--tau225 <opacity>', 'for that model, the zenith opacity at 225 GHz', positiveNumber)
    .addOption(
      new Option('--pwv <mm>', 'or the water vapour, at the model’s own site')
        .argParser(positiveNumber)
        .conflicts('tau225'),
    )
    .option('--airmass <ratio>', 'and the airmass (1)', positiveNumber)
    .option('--disc <arcsec>', 'diameter of a uniform disc; --flux is then that in the beam', positiveNumber)
    .addOption(
      new Option('--planet <name>', `or a planet, at --wavelength: ${PLANET_NAMES.join(', ')}`)
        .argParser(oneOf(PLANET_NAMES))
        .conflicts(['disc', 'flux']),
    )
    .option('--time <time>', 'for that planet, as 2026-01-01T00:00; UTC unless it has an offset (now)', utcTime);
}
