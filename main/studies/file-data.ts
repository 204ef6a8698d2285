import type { Skip } from '../../app/import/tally';

/** What was read from a study's file. */
export interface FileData<Data> {
  data: Data;
  simulated: boolean;
  /** What had to be left out. */
  cautions: string[];
}

export const skipCaution = ({ reason, count, line }: Skip): string =>
  `Left out of the file: ${reason} (${count === 1 ? '' : `${count} times, first on `}line ${line}).`;
