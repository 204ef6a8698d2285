import { significant } from '../../app/common/format';
import { setupOf } from '../../app/settings/setup';
import type { AllanStudy } from '../../app/studies/allan/study';
import type { FactorStudy } from '../../app/studies/factor/study';
import { adoptable, type Result } from '../../app/studies/result';
import type { StationContext } from '../station/context';

/** Puts a result into the settings, with a record of what it replaced and what it rests on. */
export function adopt(
  station: Pick<StationContext, 'settings' | 'changeSettings'>,
  result: Result<FactorStudy | AllanStudy>,
): void {
  const value = adoptable(result);
  if (typeof value === 'string') throw new Error(value);
  const settings = station.settings();
  const why = (what: string, before: number) =>
    `Adopted ${what} in place of ${significant(before)}, from ${result.source}: ${result.summary}`;
  if (result.study === 'factor') {
    const record = why(`${value}″ per degree`, setupOf(settings).conversion.arcsecPerDegree);
    station.changeSettings({ monitor: { ...settings.monitor, arcsecPerDegree: value } }, record);
  } else {
    const record = why(`b = ${value}`, settings.telescope.samplesPerS);
    station.changeSettings({ telescope: { ...settings.telescope, samplesPerS: value } }, record);
  }
}
