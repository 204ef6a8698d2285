import { defineConfig } from 'vitest/config';

// Apart from the test projects, so that running the tests never rewrites the manual's pictures.
export default defineConfig({
  test: { include: ['test/pictures/*.test.ts'], globalSetup: ['test/support/display.ts'], testTimeout: 400_000 },
});
