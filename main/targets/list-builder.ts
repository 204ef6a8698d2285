import { messageOf } from '../../app/common/errors';
import { quoted } from '../../app/import/question';
import { MAX_TARGETS } from '../../app/settings/settings';
import { PLANET_NAMES } from '../../app/sky/planets';
import { isSamePlace } from '../../app/targets/add-sources';
import { readAngle, toJ2000, type Frame, type Position } from '../../app/targets/coordinates';
import { isSameSource, sourceKey } from '../../app/targets/names';
import type { Answers, ListedSource, SkippedRow, SourceList } from '../../app/targets/source-list';

const MAX_NAME_CHARS = 60;
const MAX_FLUXES = 20;
const MAX_ROWS = 10 * MAX_TARGETS;

export type Row = Omit<ListedSource, 'line'>;

/** Gathers the rows of a file in any format, with why each one that is skipped is skipped. */
export class ListBuilder {
  readonly notes = new Set<string>();
  readonly #sources = new Map<string, ListedSource & { text: string }>();
  readonly #skipped: SkippedRow[] = [];
  readonly #questions = new Set<keyof Answers>();

  constructor(private readonly answers: Answers) {}

  /** Notes that the file leaves this open. */
  ask<Topic extends keyof Answers>(topic: Topic): Answers[Topic] {
    this.#questions.add(topic);
    return this.answers[topic];
  }

  /** `read` throws the reason to skip the row. */
  add(line: number, text: string, read: () => Row): void {
    if (this.#sources.size + this.#skipped.length >= MAX_ROWS) {
      throw new Error(`The file has more than ${MAX_ROWS} rows, and the limit is ${MAX_TARGETS} targets.`);
    }
    try {
      const row = read();
      const name = row.name
        .replace(/[\p{Cc}\s]+/gu, ' ')
        .trim()
        .normalize();
      if (sourceKey(name) === '') throw new Error('it has no name');
      if (name.length > MAX_NAME_CHARS) throw new Error(`its name is longer than ${MAX_NAME_CHARS} characters`);
      if (PLANET_NAMES.some((planet) => isSameSource(planet, name))) throw new Error('that planet is built in');
      this.#take({ ...row, name, line, text });
    } catch (error) {
      this.#skip(line, text, messageOf(error));
    }
  }

  finish(format: SourceList['format']): SourceList {
    const sources = [...this.#sources.values()].map(({ line, name, aliases, position, fluxes }) => {
      return { line, name, aliases, position, fluxes: fluxes.slice(0, MAX_FLUXES) };
    });
    const skipped = this.#skipped.sort((one, other) => one.line - other.line);
    return { format, sources, skipped, notes: [...this.notes], questions: [...this.#questions] };
  }

  #skip(line: number, text: string, reason: string): void {
    this.#skipped.push({ line, text: quoted(text).slice(1, -1), reason });
  }

  /** Of two rows for one source the first stands, unless only the second has a flux. */
  #take(row: ListedSource & { text: string }): void {
    const key = sourceKey(row.name);
    const earlier = this.#sources.get(key);
    if (!earlier) return void this.#sources.set(key, row);
    const [kept, repeat] = earlier.fluxes.length === 0 && row.fluxes.length > 0 ? [row, earlier] : [earlier, row];
    this.#sources.set(key, kept);
    if (kept.position && repeat.position && !isSamePlace(kept.position, repeat.position)) {
      return this.#skip(repeat.line, repeat.text, `it repeats the name on line ${kept.line}, at another position`);
    }
    const more = repeat.fluxes.filter((flux) => kept.fluxes.every((own) => own.wavelengthMm !== flux.wavelengthMm));
    kept.position ??= repeat.position;
    kept.fluxes.push(...more);
    if (more.length === 0) this.#skip(repeat.line, repeat.text, `it repeats the source on line ${kept.line}`);
  }
}

/** `unitOfRa` is asked only where the text does not give its own unit. */
export function readPosition(
  frame: Frame,
  [longitudeText = '', latitudeText = '']: (string | undefined)[],
  unitOfRa: (isSexagesimal: boolean) => Answers['raUnit'] = () => 'hours',
): Position {
  const isGalactic = frame === 'galactic';
  const [longitude, latitude] = [readAngle(longitudeText), readAngle(latitudeText)];
  const refused = (text: string, what: string) =>
    new Error(text ? `${quoted(text)} is no ${what}` : `it has no ${what}`);
  const badLongitude = () => refused(longitudeText, isGalactic ? 'galactic longitude' : 'right ascension');
  if (!longitude) throw badLongitude();
  if (!latitude || latitude.unit === 'hours' || Math.abs(latitude.value) > 90) {
    throw refused(latitudeText, isGalactic ? 'galactic latitude' : 'declination');
  }
  const unit = isGalactic ? 'degrees' : (longitude.unit ?? unitOfRa(longitude.isSexagesimal));
  if (!unit) throw new Error('its right ascension could be in hours or in degrees');
  const longitudeDeg = longitude.value * (unit === 'hours' ? 15 : 1);
  if (longitudeDeg > 360 || longitudeDeg < (isGalactic ? -180 : 0)) throw badLongitude();
  return toJ2000(frame, longitudeDeg, latitude.value);
}

/** Nothing for a flux of 0 or less, which catalogues write for "not known". */
export const fluxList = (wavelengthMm: number | undefined, fluxJy: number): Row['fluxes'] =>
  wavelengthMm !== undefined && fluxJy > 0 && fluxJy <= 1e9 ? [{ wavelengthMm, fluxJy }] : [];
