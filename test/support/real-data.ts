import { join } from 'node:path';
import { hasRealData, REAL_DATA_DIR } from '../../build/real-data.js';

export { hasRealData };
export const realData = (path) => join(REAL_DATA_DIR, path);

if (!hasRealData) console.warn(`Skipping the tests on real data: nothing at ${REAL_DATA_DIR}. Set SEEING_TEST_DATA.`);
