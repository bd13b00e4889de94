import { test } from 'vitest';
import { blocksOf, runExamples } from '../doc-examples.js';
import { freePort } from './local-spark.js';

test('the examples on the Spark page run, and print what is shown', async () => {
  const port = process.env.SPARK_REMOTE.split(':').at(-1);
  const unused = await freePort();
  // They use the suite's cluster, and must leave it running.
  const adapted = (code) =>
    code
      .replaceAll('15002', port)
      .replace('spark start', `spark start --port ${port}`)
      .replace('spark stop', `spark stop --port ${unused}`);
  const blocks = blocksOf('docs/spark.md').map((block) => ({ ...block, code: adapted(block.code) }));
  await runExamples(blocks, { ...process.env, SPARK_REMOTE: undefined });
});
