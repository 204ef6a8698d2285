// Third-party captures and logs are read where they lie and are not part of this repository.
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';

export const REAL_DATA_DIR = process.env.SEEING_TEST_DATA ?? resolve(import.meta.dirname, '../../shared/data');
export const hasRealData = existsSync(REAL_DATA_DIR);
