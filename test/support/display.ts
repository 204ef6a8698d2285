export { startDisplay as default } from '../../build/xvfb.js';
