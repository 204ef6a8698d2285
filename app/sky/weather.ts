/** Magnus formula. Air with no measurable water has no dew point. */
export function dewPointC(temperatureC: number, humidityPct: number): number | null {
  if (humidityPct <= 0) return null;
  const gamma = Math.log(Math.min(humidityPct, 100) / 100) + (17.62 * temperatureC) / (243.12 + temperatureC);
  return (243.12 * gamma) / (17.62 - gamma);
}

const WEATHER_BAND_ENDS = [0.05, 0.08, 0.12, 0.2, 0.32];

/** The JCMT weather band, 1 to 5, or 6 for an opacity beyond them all. */
export function weatherBand(tau225: number): number {
  return WEATHER_BAND_ENDS.filter((end) => tau225 > end).length + 1;
}

export function weatherBandLabel(band: number): string {
  return band > WEATHER_BAND_ENDS.length ? 'beyond band 5' : `band ${band}`;
}
