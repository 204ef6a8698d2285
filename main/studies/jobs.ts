import type { Asked } from '../../app/commands/study';
import { Question } from '../../app/import/question';
import type { Setup } from '../../app/sky/setup';
import type { SiteTerms } from '../../app/studies/correlation/study';
import type { ArchiveLocation } from '../archive/location';
import type { JobControl } from '../jobs/job';
import {
  runAllan,
  runCorrelation,
  runFactor,
  type AllanSource,
  type CorrelationSource,
  type FactorSource,
} from './run';

// An error crosses threads as its message alone, which names a flag. A screen needs the topic instead.
function asked(error: unknown): Asked {
  if (error instanceof Question) return { question: { topic: error.topic, problem: error.problem } };
  throw error;
}

export const studyJobs = {
  studyFactor: ({ source, archive, setup }: { source: FactorSource; archive: ArchiveLocation; setup: Setup }) =>
    runFactor(source, archive, setup).catch(asked),
  studyCorrelation: (
    { source, terms }: { source: CorrelationSource; terms: SiteTerms & { zone: string } },
    { signal }: JobControl,
  ) => runCorrelation(source, terms, signal).catch(asked),
  studyAllan: ({ source, setup }: { source: AllanSource; setup: Setup }) => runAllan(source, setup).catch(asked),
};
