import { HOUR_MS, MINUTE_MS } from '../../../app/common/clock';
import { seededRandom } from '../../../app/common/random';
import { MEMO_ARCSEC_PER_DEGREE } from '../../../app/refraction/conversion';

const SEED = 1994;
const NIGHT_SIGMA_ARCSEC = 0.32;
const AFTERNOON_SIGMA_ARCSEC = 1.35;
const ROUGHEST_SOLAR_HOUR = 14.5;
/** Over twice the critical σ of the default 0.45 mm band, and under that of the 1.1 mm one. */
const OPENING_PATCH_ARCSEC = 1.36;

const mix = (from: number, to: number, share: number) => from + (to - from) * share;
const round = (value: number, scale: number) => Math.round(value * scale) / scale;

/** Eases from 0 at `from` to 1 at `to`. */
function ramp(x: number, from: number, to: number): number {
  const share = Math.min(1, Math.max(0, (x - from) / (to - from)));
  return share * share * (3 - 2 * share);
}

const KNOTS = (() => {
  const random = seededRandom(SEED);
  return Float64Array.from({ length: 4099 }, () => 2 * random.uniform() - 1);
})();

/** Smooth noise from −1 to 1 that forgets itself in `periodMs`. Each period has a series of its own. */
function noise(timeMs: number, periodMs: number): number {
  const position = Math.abs(timeMs) / periodMs + periodMs;
  const index = Math.floor(position);
  return mix(KNOTS[index % KNOTS.length] ?? 0, KNOTS[(index + 1) % KNOTS.length] ?? 0, ramp(position - index, 0, 1));
}

/**
 * A dry mountain site, as a pure function of time. Around `openedMs` the weather follows a script, whatever the hour:
 * calm, a patch of bad seeing from about a minute in, and calm again, so that a newcomer sees an alarm come and go.
 */
export function skyAt(timeMs: number, longitudeDeg: number, openedMs: number) {
  const solarHour = timeMs / HOUR_MS + longitudeDeg / 15;
  const daily = Math.cos(((solarHour - ROUGHEST_SOLAR_HOUR) * Math.PI) / 12);
  const afternoon = ramp(daily, 0.1, 1);
  const wetness = noise(timeMs, 7 * HOUR_MS);

  const minutes = (timeMs - openedMs) / MINUTE_MS;
  const scripted = ramp(minutes, -50, -15) - ramp(minutes, 20, 45);
  const openingPatch = ramp(minutes, 0.4, 1.2) - ramp(minutes, 5, 8);
  const naturalPatch = ramp(noise(timeMs, 23 * MINUTE_MS), 0.6, 0.95);
  const patch = mix(naturalPatch, openingPatch, scripted);

  const natural =
    mix(NIGHT_SIGMA_ARCSEC, AFTERNOON_SIGMA_ARCSEC, afternoon) * Math.exp(0.2 * noise(timeMs, 41 * MINUTE_MS)) +
    0.9 * naturalPatch;
  const flutter = 0.1 * noise(timeMs, 190_000) + 0.06 * noise(timeMs, 47_000) + 0.02 * noise(timeMs, 7000);
  const sigmaArcsec =
    mix(natural, mix(NIGHT_SIGMA_ARCSEC + 0.05, OPENING_PATCH_ARCSEC, openingPatch), scripted) *
    Math.exp(flutter * (1 - 0.4 * scripted));

  const gusts = (0.8 + 3.2 * sigmaArcsec) * noise(timeMs, 83_000) + 0.3 * noise(timeMs, 9000);
  const humidityPct = 17 + 7 * wetness + 22 * afternoon + 6 * patch + gusts;
  return {
    phaseRmsDeg: round(sigmaArcsec / MEMO_ARCSEC_PER_DEGREE, 1000),
    humidityPct: round(humidityPct, 10),
    temperatureC: round(2.5 + 4 * daily + noise(timeMs, 3 * HOUR_MS) + 0.2 * noise(timeMs, 130_000), 100),
    pressureHpa: round(617 + 2 * noise(timeMs, 19 * HOUR_MS) + 0.1 * noise(timeMs, 11 * MINUTE_MS), 10),
    tau225: round(0.065 + 0.022 * wetness + 0.035 * afternoon + 0.012 * patch + 0.004 * noise(timeMs, 310_000), 1e4),
  };
}

/** Its weather, as a Vaisala sensor prints it. */
export const weatherLine = ({ pressureHpa, temperatureC, humidityPct }: ReturnType<typeof skyAt>): string =>
  `P= ${pressureHpa} hPa T= ${temperatureC} 'C RH= ${humidityPct} %RH\r\n`;
