import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';
import { project } from '../../vitest.config.js';
import conformance from './conformance.json' with { type: 'json' };
import { LongestFirst } from './longest-first.js';

const LAST = 'test/integration/lifecycle.integration.test.ts';

/** These do not use the suite's cluster, and fill the time that the last file spends waiting. */
const WITHOUT_SPARK = [
  '{amazon/explore,amazon/analyses/report,charts,cli,cluster,harness/run/python,sdk,web}/**/*.integration.test.ts',
  'test/integration/{ci-formats,class-report,emr-spark,platforms,pyspark-files,python-literals}.integration.test.ts',
];

/** These test what a query means, and not how a cluster runs it. */
const ON_ONE_PROCESS = [
  'amazon/analyses/real-files.integration.test.ts',
  'test/integration/spark-examples.integration.test.ts',
  'test/textblob.integration.test.ts',
];

const inGroup = (groupOrder, name, test) =>
  project(name, { sequence: { groupOrder }, isolate: true, maxWorkers: 2, testTimeout: 600_000, ...test });

export default defineConfig({
  root: fileURLToPath(new URL('../..', import.meta.url)),
  test: {
    globalSetup: fileURLToPath(new URL('set-up.ts', import.meta.url)),
    sequence: { sequencer: LongestFirst },
    projects: [
      // Files of `npm test`, run again with SPARK_REMOTE naming the one-process Spark. They mostly wait for its answers.
      inGroup(0, 'conformance', {
        include: [...conformance, ...ON_ONE_PROCESS],
        setupFiles: ['test/integration/use-one-process-spark.ts', 'test/setup.ts'],
        isolate: false,
        maxWorkers: 3,
      }),
      inGroup(1, 'integration', {
        include: ['**/*.integration.test.ts'],
        exclude: [LAST, ...ON_ONE_PROCESS, ...WITHOUT_SPARK],
      }),
      inGroup(2, 'lifecycle', { include: [LAST], maxWorkers: 3 }),
      inGroup(2, 'without Spark', { include: WITHOUT_SPARK, env: { SPARK_REMOTE: '' }, maxWorkers: 3 }),
    ],
  },
});
