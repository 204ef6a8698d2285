import { startDisplay } from '../../build/xvfb.js';
import { hasProgram } from './has-program';

/** Without Xvfb, the tests that need a window skip themselves. */
export default () => (hasProgram('Xvfb') ? startDisplay() : undefined);
