import type { Zone } from 'luxon';
import type { Span } from '../../common/clock';
import type { Setup } from '../../sky/setup';
import { COVARIATES, relate, type Covariate, type Relation } from './relation';
import { characteriseSite, type SiteSeeing } from './site';
import { SLOT_MS, steadyMean, type SkyRecord } from './slots';
import { bandUse, type BandUse } from './usable';

export interface CorrelationStudy {
  study: 'correlate';
  /** That of the seeing data found. */
  span: Span | null;
  correlations: Record<Covariate, Relation>;
  site: SiteSeeing;
  target: string | null;
  bands: BandUse[];
}

export interface SiteTerms {
  setup: Setup;
  signalFloorPct: number | null;
}

export function studyCorrelation(
  record: SkyRecord,
  { setup, signalFloorPct }: SiteTerms,
  zone: Zone,
): CorrelationStudy {
  const sigma = new Map([...record.sigmaMinutes].map(([slot, minutes]) => [slot, steadyMean(minutes)]));
  const slots = [...sigma.keys()];
  const [first, last] = [slots[0], slots.at(-1)];
  const relations = (Object.keys(COVARIATES) as Covariate[]).map((name) => [name, relate(sigma, record[name], name)]);
  return {
    study: 'correlate',
    span: first === undefined || last === undefined ? null : { fromMs: first * SLOT_MS, toMs: (last + 1) * SLOT_MS },
    correlations: Object.fromEntries(relations) as CorrelationStudy['correlations'],
    site: characteriseSite(record.sigmaMinutes, zone),
    target: setup.target?.name ?? null,
    bands: bandUse(record, setup, signalFloorPct),
  };
}
