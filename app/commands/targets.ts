import * as z from 'zod';
import type { ImportReport } from '../targets/add-sources';
import { answersSchema } from '../targets/source-list';
import { command } from './define';
import { uploadId } from './upload';

const sourceFile = z.strictObject({
  uploadId,
  answers: answersSchema.default({}),
  replace: z.boolean().default(false),
});

export const targetCommands = {
  previewTargets: command('operate', sourceFile).returns<ImportReport>(),
  importTargets: command('operate', sourceFile).returns<ImportReport>(),
};
