import { join } from 'node:path';
import { expect, test } from 'vitest';
import { FEWEST_PRODUCTS } from '../fixtures/edge-cases.js';
import { generateDataset } from '../fixtures/generate.js';
import { featurelab, featurelabJson } from '../test/command.js';
import { scratch } from '../test/scratch.js';

async function expectAllJudgedRightly(...flags) {
  const { json, status } = await featurelabJson('audit', ...flags);
  const [right, wrong] = [true, false].map((kind) => json.solutions.filter(({ isRight }) => isRight === kind));
  expect([wrong.length, right.length]).toEqual([41, 16]);
  expect(json.solutions.filter(({ isRight, passes }) => passes.strictWithTable !== isRight)).toEqual([]);
  expect(right.filter(({ passes }) => !passes.strict)).toEqual([]);
  // A mistake must fail for what it computes, and not because its variation is broken.
  expect(wrong.filter(({ error }) => error).map(({ name }) => name)).toEqual(['[[]] indexed unguarded']);
  expect(status).toBe(0);
  return wrong;
}

test('on the fixture every mistake fails and every right solution passes, and res alone misses only one', async () => {
  const wrong = await expectAllJudgedRightly();
  expect(wrong.filter(({ passes }) => passes.strict).map(({ name }) => name)).toEqual(['titleVector never built']);
});

const DATASETS = Array.from({ length: 20 }, (_, index) => [FEWEST_PRODUCTS + 10 * index ** 2, index + 1]);

test.each(DATASETS)('so too on %i generated products, with the seed %i', async (products, seed) => {
  const data = join(scratch(), 'data');
  await generateDataset(data, { products, seed, format: 'parquet' });
  await expectAllJudgedRightly('--data', data);
});

test('a dataset without the edge cases is told which mistakes it lets through', async () => {
  const rows = ['a,,,Tea,1,', 'b,,,,,', 'c,,,Pot,2,', 'd,,,Cup,6,'];
  const data = scratch({ 'product.csv': `asin,salesRank,categories,title,price,related\n${rows.join('\n')}\n` });
  const { stdout, status } = await featurelab('audit', '--data', data, '--task', '4');
  // Of the six, only the swap changes anything here: the mean is 3, and the median 2.
  expect(stdout).toContain('--require-table: 1 of 6 mistakes fail, and 4 of 4 right solutions pass.');
  expect(stdout).toContain('passes, though wrong: task4, empty titles left as they are');
  expect(status).toBe(1);
});
