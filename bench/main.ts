import { mkdirSync } from 'node:fs';
import { availableParallelism, cpus, totalmem } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { messageOf } from '../sdk/errors.js';
import { withScratchFolder } from '../sdk/system/scratch.js';
import { shippedFile } from '../sdk/system/shipped-file.js';
import { featurelab } from './measure.js';
import { pythonWithPeers } from './python.js';
import { benchSixTasks } from './six-tasks.js';
import { benchWord2Vec } from './word2vec.js';

async function main(): Promise<void> {
  const { values } = parseArgs({
    options: { products: { type: 'string', default: '1000000' }, runs: { type: 'string', default: '3' } },
  });
  const runs = Number(values.runs);
  if (!Number.isInteger(runs) || runs < 1) throw new Error('--runs needs a whole number, 1 or more.');
  const cache = shippedFile('.cache');
  mkdirSync(cache, { recursive: true });
  // Both sides are to run on this machine.
  delete process.env.SPARK_REMOTE;
  const python = pythonWithPeers(cache);

  await withScratchFolder(async (folder) => {
    const data = join(folder, 'data');
    console.error(featurelab('generate', '--products', values.products, '--seed', '1', '--out', data).trim());
    const machine = `${availableParallelism()} cores of ${cpus()[0]?.model}, ${Math.round(totalmem() / 2 ** 30)} GB, Node ${process.versions.node}`;
    console.log(`${values.products} products; the median of ${runs} run(s); ${machine}.\n`);
    console.log(`${await benchSixTasks(data, folder, python, runs)}\n`);
    console.log(await benchWord2Vec(data, folder, python, runs));
  }, cache);
}

main().catch((error: unknown) => {
  console.error(`error: ${messageOf(error)}`);
  process.exitCode = 2;
});
