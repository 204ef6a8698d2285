import type { ArchiveLocation } from '../archive/location';
import { Plan } from './plan';
import { previewOf } from './preview';
import { importLog, type ImportRequest } from './run';
import { undoImport } from './undo';

export const importJobs = {
  previewImport: (request: ImportRequest) =>
    previewOf(new Plan(request, request.setup.conversion, request.setup.opacity)),
  importLog,
  undoImport: ({ location, id }: { location: ArchiveLocation; id: number }) => undoImport(location, id),
};
