import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';
import unit from '../../vitest.config.js';
import conformance from './conformance.json' with { type: 'json' };

const LAST = 'test/integration/lifecycle.integration.test.ts';

const project = (name, groupOrder, include, exclude = []) => ({
  resolve: unit.resolve,
  test: {
    ...unit.test,
    name,
    include,
    exclude: ['node_modules', 'dist', '.cache', ...exclude],
    sequence: { groupOrder },
    maxWorkers: 2,
    testTimeout: 600_000,
    env: { TZ: unit.test.env.TZ },
  },
});

export default defineConfig({
  root: fileURLToPath(new URL('../..', import.meta.url)),
  test: {
    globalSetup: 'test/integration/set-up.ts',
    projects: [
      // Files of `npm test`, run again with SPARK_REMOTE naming the cluster.
      project('conformance', 0, conformance),
      project('integration', 1, ['**/*.integration.test.ts'], [LAST]),
      project('lifecycle', 2, [LAST]),
    ],
  },
});
