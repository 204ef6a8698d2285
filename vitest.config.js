import { defineConfig } from 'vitest/config';

const project = (name, test) => ({ test: { name, setupFiles: ['test/support/setup.ts'], ...test } });

export default defineConfig({
  test: {
    projects: [
      project('unit', { include: ['test/{app,main,renderer,build}/**/*.test.ts'], testTimeout: 60_000 }),
      project('e2e', {
        include: ['test/e2e/**/*.test.ts'],
        globalSetup: ['test/support/display.ts'],
        fileParallelism: false,
        testTimeout: 180_000,
        hookTimeout: 120_000,
        expect: { poll: { timeout: 20_000 } },
      }),
    ],
  },
});
