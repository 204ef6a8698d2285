import * as z from 'zod';
import { spanProblem, type Scan } from '../scan/scan';
import { command, span } from './define';

const observed = span.superRefine((value, context) => {
  const problem = value.fromMs < value.toMs && spanProblem(value);
  if (problem) context.addIssue(problem);
});

export const scanCommands = {
  scan: command('read', z.strictObject({ span: observed })).returns<Scan>(),
};
