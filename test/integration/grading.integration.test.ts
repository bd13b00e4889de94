import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { featurelab, featurelabJson, ROOT, unwrapped } from '../command.js';
import { near } from '../near.js';
import { hasRealData, realData } from '../real-data.js';
import { scratch, scratchFile } from '../scratch.js';
import { checkFile, modelWith } from '../submission.js';

describe.skipIf(!hasRealData)('real Amazon data', () => {
  test.each(['amazon-2014', 'amazon-2014-course'])(
    'the cluster reads %s itself, and gives the independently computed values',
    async (name) => {
      const { json, stderr, status } = await featurelabJson('run', '--data', `file://${realData(name)}`);
      expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
      // Spark's median is approximate and its principal components may differ in sign, which the rules allow for.
      const results = scratchFile('results.json', JSON.stringify(json));
      expect((await featurelabJson('verify', results, '--data', realData(name), '--engine', 'duckdb')).json.score).toBe(
        80,
      );
      const { task1, task2, task3, task5 } = JSON.parse(readFileSync(realData('amazon-2014/expected.json'), 'utf8'));
      expect(json).toMatchObject(near({ task1, task2, task3, task5 }, 1e-9));
    },
  );
});

test('answers to a dataset at an address are stored, and refused with another', async () => {
  const product = 'asin,salesRank,categories,title,price,related\na,,,t,1,\n';
  const [one, another] = [product, `${product}b,,,t,2,\n`].map((text) => `file://${scratch({ 'product.csv': text })}`);
  const answers = join(scratch(), 'answers.json');
  expect((await featurelab('answers', '--data', one, '--task', '2', '--out', answers)).status).toBe(0);
  const check = (data) => featurelab('check', '--data', data, '--task', '2', '--answers', answers);
  expect((await check(one)).stdout).toContain('Score: 10/10');
  expect(await check(another)).toMatchObject({ status: 2, stderr: expect.stringContaining('another dataset') });
});

test.each([
  ['file:///no/such/folder', 'there is no such folder, here or on the cluster'],
  ['nodriver://bucket/data', 'the cluster has no driver for nodriver:// addresses'],
  [`file://${ROOT}package.json`, 'is a file, and a dataset is a folder'],
])('--data %s says what is wrong', async (data, message) => {
  const { stderr, status } = await featurelab('run', '--data', data);
  expect({ stderr: unwrapped(stderr), status }).toEqual({ stderr: expect.stringContaining(message), status: 2 });
});

test('a udf, and a task that only claims that the engine failed, are errors of the submission', async () => {
  const file = scratchFile(
    'claims.ts',
    `import { EngineError, udf } from 'featurelab';
     export const task2 = async ({ product }) => await product.select(udf(function shout(title) { return title; })('title')).first();
     export const task3 = () => { throw new EngineError('The cluster is down.'); };`,
  );
  const { json, status } = await featurelabJson('check', file, '--task', '2,3');
  expect(json.tasks.map(({ status, fault, message }) => [status, fault, message])).toEqual([
    [
      'error',
      undefined,
      expect.stringMatching(/claims.ts:2.* shout\(\) is a JS function.*built-in functions.*--engine duckdb/),
    ],
    ['error', undefined, expect.stringContaining('The cluster is down.')],
  ]);
  expect(status).toBe(1);
});

test('--engine duckdb comes before SPARK_REMOTE, in the task too', async () => {
  const file = scratchFile('plan.ts', 'export const task2 = ({ product }) => product.explain();');
  expect((await featurelab('run', file, '--task', '2', '--engine', 'duckdb')).stderr).toContain('read_parquet');
});

test('a task in the sandbox reaches the cluster, and no other port', async () => {
  const { port } = new URL(process.env.FEATURELAB_TEST_SPARK_UI);
  const connecting = `require('node:events').once(require('node:net').connect(${port}, '127.0.0.1'), 'connect')`;
  const code = `async (inputs) => { console.log(await ${connecting}.catch(({ code }) => code)); await require('featurelab').createSession().range(1).count(); return right(inputs); }`;
  const { report } = await checkFile(scratchFile('work.ts', modelWith('task2', code)), [
    '--task',
    '2',
    '--sandbox',
    'bubblewrap',
  ]);
  expect(report.tasks).toMatchObject([{ status: 'passed', output: 'ECONNREFUSED\n' }]);
});
