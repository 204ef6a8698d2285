// Which test files each script runs, and how a run is summed up.

/** These run in `npm run test:slow`, so that `npm test` stays within ten minutes on two cores. */
export const SLOW_FILES = [
  'test/app/studies/allan.test.ts',
  'test/main/agreement/agreement.test.ts',
  'test/main/instruments/fault-injection.test.ts',
  'test/main/instruments/quiet-hours.test.ts',
  'test/main/instruments/servers.test.ts',
  'test/main/release/migration.test.ts',
  'test/main/release/release.test.ts',
  'test/main/whole-night/random-nights.test.ts',
  'test/e2e/console.test.ts',
  'test/e2e/doubts.test.ts',
  'test/e2e/first-run.test.ts',
  'test/e2e/history.test.ts',
  'test/e2e/import.test.ts',
  'test/e2e/install.test.ts',
  'test/e2e/instruments.test.ts',
  'test/e2e/looks.test.ts',
  'test/e2e/night-log.test.ts',
  'test/e2e/observatory.test.ts',
  'test/e2e/opacity.test.ts',
  'test/e2e/other-nodes.test.ts',
  'test/e2e/package.test.ts',
  'test/e2e/prometheus.test.ts',
  'test/e2e/stopping.test.ts',
  'test/e2e/studies.test.ts',
  'test/e2e/survival.test.ts',
  'test/e2e/tabs.test.ts',
  'test/e2e/window-manager.test.ts',
];

/**
 * `results` holds `{ name, state, note }` for each test, and for each step or file that failed outside a test.
 * Under CI a skipped test counts as failed, unless it needs the third-party data, which no machine can install.
 */
export function summary(results, { isCi, hasRealData = true }) {
  const having = (state) => results.filter((result) => result.state === state);
  const [passed, skipped] = [having('passed'), having('skipped')];
  const excused = skipped.filter(({ note }) => !isCi || (!hasRealData && note === undefined));
  const failed = results.filter((result) => result.state !== 'passed' && !excused.includes(result));
  const lines = [
    ...skipped.map(({ name, note }) => `Skipped: ${name} (${note ?? 'needs the data in SEEING_TEST_DATA'})`),
    ...failed.map(({ name, state }) => `Failed: ${name}${state === 'skipped' ? ' (CI may skip nothing)' : ''}`),
    `${passed.length} passed, ${failed.length} failed${excused.length > 0 ? `, ${excused.length} skipped` : ''}`,
  ];
  return { text: lines.join('\n'), isGood: failed.length === 0 && passed.length > 0 };
}
