import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';

// Third-party captures and logs are read where they lie and are not part of this repository.
const root = process.env.SEEING_TEST_DATA ?? resolve(import.meta.dirname, '../../../shared/data');

export const hasRealData = existsSync(root);
export const realData = (path) => join(root, path);

if (!hasRealData) console.warn(`Skipping the tests on real data: nothing at ${root}. Set SEEING_TEST_DATA.`);
