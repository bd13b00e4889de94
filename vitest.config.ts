import { availableParallelism } from 'node:os';
import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  resolve: { alias: [{ find: /^featurelab$/, replacement: fileURLToPath(new URL('index.ts', import.meta.url)) }] },
  test: {
    include: ['**/*.test.ts'],
    exclude: ['node_modules', 'dist', '.cache', '**/*.integration.test.ts'],
    // At least two, because many tests wait on other processes.
    maxWorkers: Math.max(2, availableParallelism() - 1),
    setupFiles: ['test/setup.ts'],
    // Generous, because many tests start processes on a machine that the others are keeping busy.
    testTimeout: 120_000,
    hookTimeout: 300_000,
    // Far from UTC, so that a result that depends on the machine's zone fails.
    env: {
      TZ: 'Pacific/Chatham',
      SPARK_REMOTE: '',
      FEATURELAB_CACHE: fileURLToPath(new URL('.cache', import.meta.url)),
    },
  },
});
