import { arcsec, duration, fixed, flux, percent } from '../../common/format';
import { QUANTITIES, WEATHER_QUANTITIES } from '../../quantities/table';
import { nounOf, withUnit } from '../../quantities/values';
import { isNearlyOpaque, leadingDoubt, type BandConditions } from '../../sky/band-conditions';
import { weatherBandLabel } from '../../sky/weather';
import type { State } from '../../station/state';
import { closedCard, knownFacts, notJudged, unknownCard, type Card } from './report-model';

const ifKnown = (value: number | null, format: (value: number) => string) => (value === null ? null : format(value));
const humidity = (pct: number) => withUnit('humidityPct', pct);
const BESIDE_HUMIDITY = WEATHER_QUANTITIES.filter(
  (name) => QUANTITIES[name].role === 'humidity' && name !== 'humidityPct',
);

function bandCard(band: BandConditions, { targetHasSet, instruments }: State): Card {
  const { name: title, signal, dominated } = band;
  if (targetHasSet)
    return { ...unknownCard(title), verdict: { text: 'target has set, so not judged', abnormal: false } };
  if (band.closed) return closedCard(title, `${percent(band.transmission, 2)} transmission`);
  if (signal === null) return unknownCard(title);
  const fluxMark = band.fluxFrom === 'estimated' ? ' (estimated)' : '';
  const calm = isNearlyOpaque(band) ? 'sky nearly opaque' : 'system noise dominates';
  const doubt = leadingDoubt(band);
  const noise = doubt ? notJudged(doubt) : dominated ? 'REFRACTION DOMINATES' : calm;
  return {
    title,
    headline: percent(signal),
    caption: 'expected signal',
    verdict: { text: noise, abnormal: dominated === true },
    facts: knownFacts(
      ['rests on', ifKnown(instruments.phase.ageS, (ageS) => `a reading ${duration(Math.ceil(ageS))} old`)],
      ['flicker', !band.tooLarge && `${percent(band.signalP10)} to ${percent(band.signalP90)}`],
      ['flux', ifKnown(band.fluxJy, (jy) => flux(jy) + fluxMark)],
      ['NEFD from opacity', band.nefdFrom === 'opacity' && `${flux(band.nefdJy)}√s`],
      ['transmission', ifKnown(band.transmission, (fraction) => percent(fraction, 0))],
      ['flux limit', ifKnown(band.fluxLimitJy, flux)],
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
      [
        'τ225',
        tau225 !== null && weatherBand !== null && `${withUnit('tau225', tau225)} (${weatherBandLabel(weatherBand)})`,
      ],
    ),
  };
  const air: Card = {
    title: 'Humidity',
    headline: ifKnown(state.humidityPct, humidity),
    caption: '',
    facts: knownFacts(
      ['10 min sd', ifKnown(state.humiditySdPct, humidity)],
      ['dew point', ifKnown(state.dewPointC, (degrees) => withUnit('temperatureC', degrees))],
      ...BESIDE_HUMIDITY.map((quantity): [string, string | null] => [
        nounOf(quantity),
        ifKnown(state[quantity], (value) => withUnit(quantity, value)),
      ]),
    ),
  };
  return [seeing, ...state.bands.map((band) => bandCard(band, state)), air];
}
