// The planets can be chosen at every site, whatever its saved list holds.
import { PLANET_NAMES, planetLabel, type Planet } from '../sky/planets';

interface Saved {
  name: string;
  planet: Planet | null;
}

function planetTarget(planet: Planet, name: string) {
  const fluxes: { wavelengthMm: number; fluxJy: number }[] = [];
  return { name, raDeg: null, decDeg: null, fluxes, planet, size: null, quiet: true };
}

type PlanetTarget = ReturnType<typeof planetTarget>;

/** The second name is for a site that has saved something else, such as a fixed position, under the first. */
const namesOf = (planet: Planet) => [planetLabel(planet), `${planetLabel(planet)} (planet)`];

/** A saved target, or else a planet. */
export function targetNamed<Target extends Saved>(
  saved: Target[],
  name: string | null,
): Target | PlanetTarget | undefined {
  if (name === null) return undefined;
  const planet = PLANET_NAMES.find((each) => namesOf(each).includes(name));
  return saved.find((target) => target.name === name) ?? (planet && planetTarget(planet, name));
}

/** The saved targets, and then the planets that are not among them. The current target is always there. */
export function choosableTargets<Target extends Saved>({
  targets,
  target,
}: {
  targets: Target[];
  target: string | null;
}): (Target | PlanetTarget)[] {
  const planets = PLANET_NAMES.flatMap((planet) => {
    const free = namesOf(planet).filter((name) => !targets.some((saved) => saved.name === name));
    const isSaved = targets.some((saved) => saved.planet === planet);
    const name = free.find((each) => each === target) ?? (isSaved ? undefined : free[0]);
    return name === undefined ? [] : planetTarget(planet, name);
  });
  return [...targets, ...planets];
}
