// The first file that Electron runs. The app itself is a bundle of its own, so that its compiled code can be kept.
import { join } from 'node:path';
import { app } from 'electron';
import { loadWithCodeCache } from './code-cache';

/** By then all the code of a start has run, and so has been compiled. */
const SAVE_AFTER_MS = 5000;

const cacheFile = join(app.getPath('appData'), 'seeing-console', 'code-cache');
const { wasCached, save } = loadWithCodeCache(join(__dirname, 'desktop-app.cjs'), cacheFile);
if (!wasCached) setTimeout(() => void save(), SAVE_AFTER_MS);
