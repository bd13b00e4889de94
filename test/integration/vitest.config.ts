import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';
import unit from '../../vitest.config.js';
import conformance from './conformance.json' with { type: 'json' };

export default defineConfig({
  ...unit,
  root: fileURLToPath(new URL('../..', import.meta.url)),
  test: {
    ...unit.test,
    // The conformance files are those of `npm test`, run again with SPARK_REMOTE naming the cluster.
    include: [...conformance, '**/*.integration.test.ts'],
    exclude: ['node_modules', 'dist', '.cache'],
    globalSetup: 'test/integration/set-up.ts',
    setupFiles: ['test/setup.ts', 'test/integration/close-session.ts'],
    maxWorkers: 2,
    testTimeout: 300_000,
    env: { TZ: unit.test.env.TZ },
  },
});
