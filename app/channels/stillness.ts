// Whether a value that stands still is the sky or a hung instrument. Raw phase has a quicker check of its own.
import { RMS_OF } from '../instruments/roles';
import { QUANTITIES, type Quantity } from '../quantities/table';
import type { Repeats } from './repeats';

/** How many times longer a weather value may stand still when nothing else suggests a fault. */
const WEATHER_PATIENCE = 6;
const HOVERING_PATIENCE = 4;
const VERY_DRY_PCT = 10;
const FOG_PCT = 95;
/** The lines of one report arrive within this time. */
const SAME_REPORT_MS = 5000;

/** What one instrument has been sending. */
export interface Sender {
  repeats: Map<Quantity, Repeats>;
  /** Null never calls a value stuck; undefined takes the usual time for each quantity. */
  frozenAfterS?: number | null;
}

const isWeather = (quantity: Quantity) => QUANTITIES[quantity].role === 'humidity';

/** A quantity that can rest for any time, as the wind can, is no evidence either way. */
const tellingOf = ({ repeats }: Sender) => [...repeats].filter(([name]) => QUANTITIES[name].frozenAfterS !== null);

function isHumidityAtAnEnd({ repeats }: Sender): boolean {
  const humidityPct = repeats.get('humidityPct')?.value ?? NaN;
  return humidityPct <= VERY_DRY_PCT || humidityPct >= FOG_PCT;
}

/** No sky explains it. Weather does stand still, above all in dry air and in fog, but a hung sensor stops in every field. */
export function isFrozen(quantity: Quantity, sender: Sender): boolean {
  const { repeats, frozenAfterS } = sender;
  const hasLasted = (name: Quantity, patience: number) =>
    repeats.get(name)?.hasLasted(patience * (frozenAfterS ?? QUANTITIES[name].frozenAfterS ?? 0)) === true;
  if (frozenAfterS === null || !hasLasted(quantity, 1)) return false;
  if (!isWeather(quantity)) {
    // A time that the site has set is kept to.
    const isHovering = frozenAfterS === undefined && repeats.get(quantity)?.isHovering;
    return !isHovering || hasLasted(quantity, HOVERING_PATIENCE);
  }
  const [isAtAnEnd, telling] = [isHumidityAtAnEnd(sender), tellingOf(sender)];
  if (telling.length > 1 && telling.every(([name]) => hasLasted(name, isAtAnEnd ? WEATHER_PATIENCE : 1))) return true;
  return quantity === 'humidityPct' && !isAtAnEnd && hasLasted(quantity, WEATHER_PATIENCE);
}

/** It has repeated for longer than this instrument's values usually do, and so is no new evidence. */
export function isRepeating(quantity: Quantity, sender: Sender): boolean {
  const own = sender.repeats.get(quantity);
  if (!own || sender.frozenAfterS === null || quantity in RMS_OF) return false;
  if (!isWeather(quantity)) return own.isUnusual;
  if (own.stillMs === 0) return false;
  const telling = tellingOf(sender);
  // Humidity in whole per cent can stop for minutes, however fast it was moving.
  const canTell = (name: Quantity, repeats: Repeats) =>
    !repeats.isCoarse && (name !== 'humidityPct' || (repeats.hasHadFractions && !isHumidityAtAnEnd(sender)));
  const stopped = telling.filter(([name, repeats]) => repeats.isUnusual && canTell(name, repeats));
  const lastChangeMs = Math.max(...telling.map(([, { sinceMs }]) => sinceMs));
  return stopped.some(
    ([name, { sinceMs }]) => (name === quantity && name === 'humidityPct') || lastChangeMs <= sinceMs + SAME_REPORT_MS,
  );
}
