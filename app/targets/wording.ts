import { counted, flux } from '../common/format';
import type { ImportReport } from './add-sources';
import { FORMAT_LABELS, type ListedSource } from './source-list';

export const fluxesText = ({ fluxes }: Pick<ListedSource, 'fluxes'>): string =>
  fluxes.map(({ wavelengthMm, fluxJy }) => `${flux(fluxJy)} at ${wavelengthMm} mm`).join(', ');

export function reportLine({ format, sources, skipped }: ImportReport): string {
  const count = (outcome: string) => sources.filter((source) => source.outcome === outcome).length;
  const parts = [`${count('added')} new`, `${count('updated')} updated`, `${count('kept')} already saved`];
  return `${counted(sources.length, 'source')} in this ${FORMAT_LABELS[format]}: ${parts.join(', ')}. ${counted(skipped.length, 'row')} skipped.`;
}
