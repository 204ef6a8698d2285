// Each study from its source to its result. The command line and the station's jobs both start here.
import type { Span } from '../../app/common/clock';
import { utDateTime } from '../../app/common/format';
import type { Setup } from '../../app/sky/setup';
import { studyAllan, type AllanStudy } from '../../app/studies/allan/study';
import type { Conclusion } from '../../app/studies/conclusion';
import { studyCorrelation, type CorrelationStudy, type SiteTerms } from '../../app/studies/correlation/study';
import { exampleMeasurements, exampleSky, exampleStare } from '../../app/studies/examples';
import type { SeeingMeasurement } from '../../app/studies/factor/measurement';
import { studyFactor, type FactorStudy } from '../../app/studies/factor/study';
import type { AllanFileOptions, FactorFileOptions } from '../../app/studies/options';
import type { Result } from '../../app/studies/result';
import type { ArchiveLocation } from '../archive/location';
import { withArchive } from '../archive/reader';
import { zoneNamed } from '../table/zone';
import { pairWithMonitor, readRawPhase, readSky } from './archive-data';
import type { FileData } from './file-data';
import { readMeasurements } from './measurement-table';
import { readTimeSeries } from './series-file';

type Example = { from: 'example' };
type File<Options> = { from: 'file'; path: string; name: string; options: Options };
type Archived = { from: 'archive'; archive: ArchiveLocation; span: Span };

export type FactorSource = Example | File<FactorFileOptions> | { from: 'entered'; measurements: SeeingMeasurement[] };
export type CorrelationSource = Example | Archived;
export type AllanSource = Example | File<AllanFileOptions> | Archived;

const EXAMPLE = { source: 'example data', simulated: true };

const ofArchive = ({ simulated }: ArchiveLocation, span: Span | null) => ({
  source: span ? `the archive, ${utDateTime(span.fromMs)} to ${utDateTime(span.toMs)} UT` : 'the archive',
  simulated,
});

const withCautions = <Of extends Conclusion>(study: Of, { cautions }: FileData<unknown>): Of => ({
  ...study,
  cautions: [...study.cautions, ...cautions],
});

export async function runFactor(
  source: FactorSource,
  archive: ArchiveLocation,
  setup: Setup,
): Promise<Result<FactorStudy>> {
  if (source.from === 'example') return { ...EXAMPLE, ...studyFactor(exampleMeasurements()) };
  const read =
    source.from === 'file'
      ? readMeasurements(source.path, source.options, setup, source.name)
      : { data: source.measurements, simulated: false, cautions: [] };
  const paired = await withArchive(archive, (reader) => pairWithMonitor(read.data, reader, setup));
  const usedArchive = paired.some((measurement, index) => measurement !== read.data[index]);
  return {
    source: source.from === 'file' ? source.name : 'typed measurements',
    simulated: read.simulated || (usedArchive && archive.simulated),
    ...withCautions(studyFactor(paired), read),
  };
}

export async function runCorrelation(
  source: CorrelationSource,
  terms: SiteTerms & { zone: string },
  signal?: AbortSignal,
): Promise<Result<CorrelationStudy>> {
  const zone = zoneNamed(terms.zone);
  if (source.from === 'example')
    return { ...EXAMPLE, ...studyCorrelation(exampleSky(terms.setup.site.longitudeDeg), terms, zone) };
  const study = studyCorrelation(
    await withArchive(source.archive, (reader) => readSky(reader, source.span, signal)),
    terms,
    zone,
  );
  return { ...ofArchive(source.archive, study.span), ...study };
}

export async function runAllan(source: AllanSource, setup: Setup): Promise<Result<AllanStudy>> {
  const turnUm = 360 * setup.conversion.umPerDegree;
  if (source.from === 'example') return { ...EXAMPLE, ...studyAllan(exampleStare()) };
  if (source.from === 'file') {
    const read = readTimeSeries(source.path, source.options);
    return {
      source: source.name,
      simulated: read.simulated,
      ...withCautions(studyAllan({ ...read.data, turnUm }), read),
    };
  }
  const series = await withArchive(source.archive, (reader) => readRawPhase(reader, source.span));
  const study = studyAllan({ ...series, turnUm });
  if (series.values.length === 0) study.cautions.push('The archive has no raw phase in this span; an rms will not do.');
  return { ...ofArchive(source.archive, source.span), ...study };
}
