import { defineConfig } from 'vitest/config';

// Each mutant runs the tests that reach it, so only the quick ones are used.
export default defineConfig({
  test: {
    include: ['test/app/{alarms,channels,scan}/**/*.test.ts'],
    exclude: ['**/{chatter,properties}.test.ts'],
    testTimeout: 60_000,
    isolate: false,
    setupFiles: ['test/support/setup.ts'],
  },
});
