import * as z from 'zod';
import type { QuestionTopic } from '../import/question';
import { shortText } from '../import/table-options';
import type { AllanStudy } from '../studies/allan/study';
import type { CorrelationStudy } from '../studies/correlation/study';
import type { FactorStudy } from '../studies/factor/study';
import { allanFileOptions, enteredMeasurement, factorFileOptions, type KeptMeasurement } from '../studies/options';
import type { Result, Study } from '../studies/result';
import { archiveSource, command, nothing, span } from './define';
import { uploadId } from './upload';

/** What a file leaves open. The screen answers it in `options` and asks again. */
export interface Asked {
  question: { topic: QuestionTopic; problem: string };
}

/** `id` is what `adoptStudy` takes. */
export type Studied<Of extends Study> = Result<Of> & { id: string };

const example = z.strictObject({ from: z.literal('example') });
const file = z.strictObject({ from: z.literal('file'), uploadId });
const archive = z.strictObject({ from: z.literal('archive'), source: archiveSource, span });

// All are `operate`: a study can keep a core busy for many seconds.
export const studyCommands = {
  studyFactor: command(
    'operate',
    z.discriminatedUnion('from', [
      example,
      z.strictObject({ from: z.literal('entered') }),
      file.extend({ options: factorFileOptions.default({}) }),
    ]),
  ).returns<Studied<FactorStudy> | Asked>(),
  studyCorrelation: command(
    'operate',
    z.discriminatedUnion('from', [example, archive.extend({ zone: shortText.optional() })]),
  ).returns<Studied<CorrelationStudy> | Asked>(),
  studyAllan: command(
    'operate',
    z.discriminatedUnion('from', [example, archive, file.extend({ options: allanFileOptions.default({}) })]),
  ).returns<Studied<AllanStudy> | Asked>(),
  /** Fails every study that is running or waiting. */
  cancelStudies: command('operate', nothing).returns(),
  adoptStudy: command('operate', z.strictObject({ id: z.uuid() })).returns(),
  listMeasurements: command('operate', nothing).returns<KeptMeasurement[]>(),
  addMeasurement: command('operate', z.strictObject({ measurement: enteredMeasurement })).returns(),
  removeMeasurement: command('operate', z.strictObject({ id: z.uuid() })).returns(),
};
