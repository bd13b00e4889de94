import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';
import unit from '../../vitest.config.js';
import conformance from './conformance.json' with { type: 'json' };

const LAST = 'test/integration/lifecycle.integration.test.ts';

/** These need no cluster, and fill the time that the last file spends waiting. */
const WITHOUT_SPARK = [
  '{cli,cluster,sdk}/**/*.integration.test.ts',
  'test/integration/{ci-formats,class-report,platforms,python-literals}.integration.test.ts',
];

const project = (name, groupOrder, include, exclude = [], env = {}) => ({
  resolve: unit.resolve,
  test: {
    ...unit.test,
    name,
    include,
    exclude: ['node_modules', 'dist', '.cache', ...exclude],
    sequence: { groupOrder },
    // Conformance tests mostly wait for the cluster's answers.
    maxWorkers: name === 'conformance' ? 3 : 2,
    testTimeout: 600_000,
    env: { TZ: unit.test.env.TZ, ...env },
  },
});

export default defineConfig({
  root: fileURLToPath(new URL('../..', import.meta.url)),
  test: {
    globalSetup: 'test/integration/set-up.ts',
    projects: [
      // Files of `npm test`, run again with SPARK_REMOTE naming the cluster.
      project('conformance', 0, conformance),
      project('integration', 1, ['**/*.integration.test.ts'], [LAST, ...WITHOUT_SPARK]),
      project('lifecycle', 2, [LAST]),
      project('without Spark', 2, WITHOUT_SPARK, [], { SPARK_REMOTE: '' }),
    ],
  },
});
