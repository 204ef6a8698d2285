import type { BandConditions } from '../../conditions';
import { arcsec, fixed, flux, percent } from '../../format';
import type { State } from '../../state';
import { weatherBandLabel } from '../../weather';
import { knownFacts, NOT_JUDGED, unknownCard, type Card } from './sheet';
import { humidity, opacity } from './wording';

const ifKnown = (value: number | null, format: (value: number) => string) => (value === null ? null : format(value));
const celsius = (degrees: number) => fixed(degrees, 1, ' °C');

function bandCard(band: BandConditions): Card {
  const { name: title, signal, dominated } = band;
  if (signal === null) return unknownCard(title);
  const noise = dominated ? 'REFRACTION DOMINATES' : 'system noise dominates';
  return {
    title,
    headline: percent(signal),
    caption: 'expected signal',
    verdict: { text: dominated === null ? NOT_JUDGED : noise, abnormal: dominated === true },
    facts: knownFacts(
      ['flicker', `${percent(band.signalP10)} to ${percent(band.signalP90)}`],
      ['flux', ifKnown(band.fluxJy, flux)],
      ['flux limit', flux(band.fluxLimitJy)],
      ['critical seeing', ifKnown(band.criticalSigmaArcsec, arcsec)],
    ),
  };
}

export function nowCards(state: State): Card[] {
  const { tau225, weatherBand, airmassScale } = state;
  const seeing: Card = {
    title: 'Seeing',
    headline: ifKnown(state.sigmaArcsec, arcsec),
    caption: state.sigmaArcsec === null ? '' : 'rms per axis',
    facts: knownFacts(
      ['trend', state.sigmaTrend],
      ['phase rms', ifKnown(state.phaseRmsDeg, (degrees) => fixed(degrees, 2, '°'))],
      ['at the monitor', airmassScale !== null && ifKnown(state.monitorSigmaArcsec, arcsec)],
      ['target elevation', ifKnown(state.elevationDeg, (degrees) => fixed(degrees, 0, '°'))],
      ['τ225', tau225 !== null && weatherBand !== null && `${opacity(tau225)} (${weatherBandLabel(weatherBand)})`],
    ),
  };
  const air: Card = {
    title: 'Humidity',
    headline: ifKnown(state.humidityPct, humidity),
    caption: '',
    facts: knownFacts(
      ['10 min sd', ifKnown(state.humiditySdPct, humidity)],
      ['temperature', ifKnown(state.temperatureC, celsius)],
      ['dew point', ifKnown(state.dewPointC, celsius)],
      ['pressure', ifKnown(state.pressureHpa, (hPa) => fixed(hPa, 1, ' hPa'))],
    ),
  };
  return [seeing, ...state.bands.map(bandCard), air];
}
