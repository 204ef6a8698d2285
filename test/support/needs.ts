import { TestRunner } from 'vitest';
import { hasProgram } from './has-program';

/** Skips the running test, and gives the reason, unless `isMet`. Under CI it fails instead. */
export function needs(what, isMet) {
  if (isMet) return;
  if (process.env.CI) throw new Error(`This test needs ${what}, and nothing may be skipped under CI.`);
  TestRunner.getCurrentTest().context.skip(`needs ${what}`);
}

const found = new Set();

/** The tests that drive other programs are written for Linux. */
export function needsPrograms(...names) {
  needs('Linux', process.platform === 'linux');
  for (const name of names) {
    needs(name, found.has(name) || hasProgram(name));
    found.add(name);
  }
}
