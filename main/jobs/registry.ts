import { archiveJobs } from './archive';
import { importJobs } from './import';
import { nightLogJobs } from './night-log';
import { studyJobs } from './study';

/** Slow work, each `(input, control) => result`. Inputs and results cross threads, so they are plain data. */
export const jobs = { ...archiveJobs, ...importJobs, ...nightLogJobs, ...studyJobs };
