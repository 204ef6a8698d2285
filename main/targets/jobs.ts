import type { Answers } from '../../app/targets/source-list';
import { readSourceList } from './read-source-list';

export const targetJobs = {
  readSourceList: ({ path, name, answers }: { path: string; name: string; answers: Answers }) =>
    readSourceList(path, answers, name),
};
