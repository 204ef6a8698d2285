import type { Alarm } from '../../app/alarms/alarm';
import type { State } from '../../app/state';

interface Caution {
  tone: 'unknown' | 'ok';
  headline: string;
  detail: string;
}

const caution = (headline: string, detail: string): Caution => ({ tone: 'unknown', headline, detail });
const names = (bands: { name: string }[]) => bands.map(({ name }) => name).join(' and ');

/** The one thing to say in the strip. It is the all-clear only when every band is watched and well. */
export function headlineOf({ alarms, bands, sigmaArcsec, instruments: { phase } }: State): Alarm | Caution {
  const [top] = alarms.filter(({ shelvedForS }) => shelvedForS === null);
  if (top?.active) return top;
  if (sigmaArcsec === null) {
    return caution('No seeing data', `${phase.cause ?? 'Waiting for the phase monitor.'} ${phase.advice ?? ''}`);
  }
  const pending = bands.filter(
    ({ name, dominated }) => dominated && !alarms.some(({ id, active }) => active && id === `refraction/${name}`),
  );
  if (pending.length > 0)
    return caution(`${names(pending)} over the limit`, 'The alarm will rise if this lasts or comes back.');
  if (top) return top;
  if (alarms.length > 0) return caution('Only shelved alarms', alarms.map(({ title }) => title).join(' · '));
  const unwatched = bands.filter(({ fluxJy }) => fluxJy === null);
  if (unwatched.length > 0)
    return caution(
      `No refraction alarm for ${names(unwatched)}`,
      'The target has no flux there. Enter one in the Live view.',
    );
  return { tone: 'ok', headline: 'No alarms', detail: '' };
}
