import { Gauge, Registry } from 'prom-client';
import { STATUSES } from '../../app/instruments/status';
import { INSTRUMENT_ROLES } from '../../app/quantities/roles';
import { QUANTITIES, type Quantity } from '../../app/quantities/table';
import { entriesOf } from '../../app/quantities/values';
import { DOUBT_NAMES } from '../../app/sky/doubts';
import type { State } from '../../app/station/state';

type LabelledValue = [labels: Record<string, string>, value: number | boolean | null];

const scaled = (value: number | null, factor: number) => (value === null ? null : value * factor);

/** The state by Prometheus's conventions: base units, ratios from 0 to 1, and no sample for what is not live. */
export async function metricsOf(state: State): Promise<{ body: string; type: string }> {
  const registry = new Registry();
  // On every series, so that no query can take a simulated sky for the real one.
  if (state.simulated) registry.setDefaultLabels({ simulated: 'true' });
  const gauge = (name: string, help: string, samples: LabelledValue[]) => {
    const known = samples.filter(([, value]) => value !== null);
    if (!known[0]) return;
    const labelNames = Object.keys(known[0][0]);
    const metric = new Gauge({ name: `seeing_${name}`, help, labelNames, registers: [registry] });
    for (const [labels, value] of known) metric.set(labels, Number(value));
  };
  const single = (name: string, help: string, value: LabelledValue[1]) => gauge(name, help, [[{}, value]]);
  const perBand = (name: string, help: string, pick: (band: State['bands'][number]) => LabelledValue[1]) =>
    gauge(
      `band_${name}`,
      help,
      state.bands.map((band) => [{ band: band.name }, pick(band)]),
    );
  const perAlarm = (name: string, help: string, pick: (alarm: State['alarms'][number]) => boolean) =>
    gauge(
      `alarm_${name}`,
      help,
      state.alarms.map((alarm) => [{ id: alarm.id, severity: alarm.severity }, pick(alarm)]),
    );
  const instruments = INSTRUMENT_ROLES.flatMap((instrument) => {
    const health = state.instruments[instrument];
    return health?.configured ? { instrument, ...health } : [];
  });

  single('simulated', 'Whether the sky is simulated.', state.simulated);
  single('state_timestamp_seconds', 'When the station last worked out its state.', state.timeMs / 1000);
  const finish = async () => ({ body: await registry.metrics(), type: registry.contentType });
  if (state.outdated) return finish();
  const values: Partial<Record<Quantity, number | null>> = state;
  for (const [quantity, { metric }] of entriesOf(QUANTITIES)) {
    if (metric) single(metric.name, metric.help, scaled(values[quantity] ?? null, metric.factor ?? 1));
  }
  single('humidity_stddev_ratio', 'Standard deviation of humidity over 10 minutes.', scaled(state.humiditySdPct, 0.01));
  single('dew_point_celsius', 'Dew point.', state.dewPointC);
  perBand('signal_ratio', 'Expected signal, as a fraction of that under a still sky.', (band) => band.signal);
  perBand('flux_janskys', 'Flux of the current target.', (band) => band.fluxJy);
  perBand('flux_estimated', 'Whether that flux is estimated.', (band) => band.fluxFrom === 'estimated');
  perBand('nefd_jansky_root_seconds', 'The NEFD in force.', (band) => band.nefdJy);
  perBand('nefd_from_opacity', 'Whether that NEFD follows live opacity.', (band) => band.nefdFrom === 'opacity');
  perBand('transmission_ratio', 'Transmission toward the target.', (band) => band.transmission);
  perBand('closed', 'Whether the band is too opaque to observe in.', (band) => band.closed);
  perBand('flux_limit_janskys', 'Flux above which refraction noise dominates.', (band) => band.fluxLimitJy);
  perBand('critical_sigma_arcseconds', 'Seeing above which refraction dominates.', (band) => band.criticalSigmaArcsec);
  perBand('refraction_dominated', 'Whether refraction noise dominates.', (band) => band.dominated);
  gauge(
    'band_doubt',
    'Whether this keeps the band from being judged.',
    state.bands.flatMap(({ name, doubts }) =>
      DOUBT_NAMES.map((doubt): LabelledValue => [{ band: name, doubt }, doubts.includes(doubt)]),
    ),
  );
  const { telescope } = state;
  single('target_uncertain', 'Whether the telescope’s last word has gone stale.', telescope?.uncertain ?? null);
  single(
    'target_disputed',
    'Whether the telescope names another source than the target.',
    telescope ? telescope.disputedBy !== undefined : null,
  );
  const { site = false, conversion = false, nefdOfBands = [], fluxOfBands = [] } = state.examples ?? {};
  gauge('example_input', 'Whether an input is still an example, which the site has not confirmed.', [
    [{ input: 'site' }, site],
    [{ input: 'conversion' }, conversion],
    [{ input: 'nefd' }, nefdOfBands.length > 0],
    [{ input: 'flux' }, fluxOfBands.length > 0],
  ]);
  perAlarm('active', 'Whether a listed alarm is active.', (alarm) => alarm.active);
  perAlarm('acknowledged', 'Whether a listed alarm is acknowledged.', (alarm) => alarm.acknowledged);
  perAlarm('shelved', 'Whether a listed alarm is shelved.', (alarm) => alarm.shelvedForS !== null);
  gauge(
    'instrument_status',
    'One for the status that the instrument is in, zero for the others.',
    instruments.flatMap(({ instrument, status: own }) =>
      STATUSES.map((status): LabelledValue => [{ instrument, status }, status === own]),
    ),
  );
  gauge(
    'instrument_last_reading_timestamp_seconds',
    'When the instrument last gave a good value.',
    instruments.map(({ instrument, ageS }) => [{ instrument }, ageS === null ? null : state.timeMs / 1000 - ageS]),
  );
  return finish();
}
