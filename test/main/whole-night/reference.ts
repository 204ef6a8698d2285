// The night worked out from the published formulas and the manual's default limits. It shares no code with the product.

const EIGHT_LN2 = 8 * Math.LN2;
const [ON_DELAY_MS, OFF_DELAY_MS, CLEAR_BELOW, GROSS_FROM] = [120_000, 300_000, 0.9, 2];
const HUMIDITY_WINDOW_MS = 600_000;

export const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

export function median(values) {
  const sorted = values.toSorted((one, other) => one - other);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

function bandOf({ name, wavelengthMm, beamArcsec, nefdJy }, sigmaArcsec, { targets, target, telescope }) {
  const { fluxes } = targets.find((saved) => saved.name === target);
  const { fluxJy } = fluxes.find((flux) => flux.wavelengthMm === wavelengthMm);
  const noiseJy = nefdJy * Math.sqrt(telescope.samplesPerS);
  const r = fluxJy / noiseJy;
  const criticalSigmaArcsec = beamArcsec * Math.sqrt((1 + Math.sqrt(1 + r * r)) / (r * r) / EIGHT_LN2);
  const known = { name, beamArcsec, fluxJy, criticalSigmaArcsec };
  if (sigmaArcsec === null) return { ...known, signal: null, fluxLimitJy: null, dominated: null };
  const a = (EIGHT_LN2 * sigmaArcsec ** 2) / beamArcsec ** 2;
  const fluxLimitJy = (noiseJy * Math.sqrt(1 + 2 * a)) / a;
  return { ...known, signal: 1 / (1 + a), fluxLimitJy, dominated: fluxJy > fluxLimitJy };
}

function dewPointC({ temperatureC, humidityPct }) {
  const gamma = Math.log(humidityPct / 100) + (17.62 * temperatureC) / (243.12 + temperatureC);
  return (243.12 * gamma) / (17.62 - gamma);
}

function humiditySdPct(moments, nowMs) {
  const recent = moments.filter(({ timeMs }) => timeMs <= nowMs && timeMs > nowMs - HUMIDITY_WINDOW_MS);
  if (recent.length < 4 || nowMs - recent[0].timeMs < 180_000) return null;
  const values = recent.map(({ sent }) => sent.humidityPct);
  const centre = mean(values);
  return Math.sqrt((mean(values.map((value) => (value - centre) ** 2)) * values.length) / (values.length - 1));
}

/** The conditions at each moment, under the names that the state gives them. */
export function expectedConditions(moments) {
  return moments.map(({ timeMs, sent, settings }) => {
    const sigmaArcsec = sent.phaseRmsDeg === undefined ? null : sent.phaseRmsDeg * settings.monitor.arcsecPerDegree;
    return {
      timeMs,
      phaseRmsDeg: null,
      ...sent,
      sigmaArcsec,
      dewPointC: dewPointC(sent),
      humiditySdPct: humiditySdPct(moments, timeMs),
      bands: settings.bands.map((band) => bandOf(band, sigmaArcsec, settings)),
    };
  });
}

/** Each alarm's value as a multiple of its limit, or null where that is not known. */
function ratiosOf({ sigmaArcsec, humidityPct, humiditySdPct, temperatureC, dewPointC, bands }) {
  const ratio = (value, limit) => (value === null ? null : value / limit);
  return Object.fromEntries([
    ['seeing', ratio(sigmaArcsec, 3)],
    ['humidity-varying', ratio(humiditySdPct, 5)],
    ['humidity-high', (100.5 - 90) / (100.5 - humidityPct)],
    ['dew', 2 / (temperatureC - dewPointC)],
    ...bands.flatMap(({ name, beamArcsec, criticalSigmaArcsec }) => [
      [`refraction/${name}`, ratio(sigmaArcsec, criticalSigmaArcsec)],
      [`signal/${name}`, ratio(sigmaArcsec, beamArcsec * Math.sqrt((1 / 0.7 - 1) / EIGHT_LN2))],
    ]),
  ]);
}

/** The alarms of the sky and the weather. It leaves out those raised by repeated short excursions. */
export function expectedAlarms(conditions) {
  const ratios = conditions.map(ratiosOf);
  const fluxesAt = (index) => conditions[Math.max(index, 0)].bands.map(({ fluxJy }) => fluxJy).join();
  const episodes = [];
  for (const id of Object.keys(ratios[0])) {
    let [overSinceMs, clearSinceMs, standing] = [Infinity, Infinity, null];
    for (const [index, { timeMs }] of conditions.entries()) {
      const ratio = ratios[index][id] ?? NaN;
      overSinceMs = ratio > 1 ? Math.min(overSinceMs, timeMs) : Infinity;
      clearSinceMs = ratio <= CLEAR_BELOW ? Math.min(clearSinceMs, timeMs) : Infinity;
      const isNewLimit = id.startsWith('refraction/') && fluxesAt(index) !== fluxesAt(index - 1);
      if (!standing && (timeMs - overSinceMs >= ON_DELAY_MS || ratio >= GROSS_FROM || (isNewLimit && ratio > 1))) {
        episodes.push((standing = { id, raisedAtMs: timeMs, clearedAtMs: null }));
      } else if (standing && (timeMs - clearSinceMs >= OFF_DELAY_MS || (isNewLimit && ratio <= 1))) {
        standing.clearedAtMs = timeMs;
        standing = null;
      }
    }
  }
  return episodes;
}
