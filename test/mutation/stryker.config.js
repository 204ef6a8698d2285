// `npm run mutate`: breaks the alarms, the channels and the grade in small ways, and counts the breaks that a test sees.
export default {
  mutate: ['app/alarms/**/*.ts', 'app/channels/*.ts', 'app/scan/grade.ts'],
  testRunner: 'vitest',
  vitest: { configFile: 'test/mutation/vitest.config.ts' },
  thresholds: { high: 90, low: 90, break: 90 },
  reporters: ['progress-append-only', 'clear-text', 'json'],
  clearTextReporter: { allowColor: false, logTests: false, reportTests: false },
  jsonReporter: { fileName: 'test-results/mutation.json' },
  tempDirName: 'test-results/stryker',
  ignorePatterns: ['docs', 'release', 'renderer', 'test/fixtures'],
  disableTypeChecks: false,
  concurrency: 2,
};
