// `npm run equation-8` prints the table in docs/science.md that compares equation 8 with real calibrators.
import { resolve } from 'node:path';
import { buildSync } from 'esbuild';

const entryPoints = [resolve(import.meta.dirname, 'jcmt-rows.ts')];
const [{ text }] = buildSync({ entryPoints, bundle: true, platform: 'node', format: 'esm', write: false }).outputFiles;
const { JCMT_FILE, equation8Table, readRows } = await import(`data:text/javascript,${encodeURIComponent(text)}`);
const root = process.env.SEEING_TEST_DATA ?? resolve(import.meta.dirname, '../../../shared/data');
console.log(equation8Table(readRows(resolve(root, JCMT_FILE))).join('\n'));
