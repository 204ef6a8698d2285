import { Plan } from '../archive/import/plan';
import { previewOf } from '../archive/import/preview';
import { importLog, type ImportRequest } from '../archive/import/run';
import { undoImport } from '../archive/import/undo';
import type { ArchiveLocation } from '../archive/location';

export const importJobs = {
  previewImport: ({ path, options, setup }: ImportRequest) => previewOf(new Plan(path, options, setup.conversion)),
  importLog,
  undoImport: ({ location, id }: { location: ArchiveLocation; id: number }) => undoImport(location, id),
};
