import type { Span } from '../../app/common/clock';
import type { Setup } from '../../app/sky/setup';
import { backUp } from '../archive/backup';
import type { ArchiveLocation } from '../archive/location';
import { withArchive } from '../archive/reader';
import { readRecording } from './read-recording';

export const historyJobs = {
  readRecording: ({ location, span, fallback }: { location: ArchiveLocation; span: Span; fallback: Setup }) =>
    withArchive(location, (archive) => readRecording(archive, span, fallback)),
  backUp,
};
