import { expect, test } from 'vitest';
import { Catalogue } from '../fixtures/catalogue.js';
import { withEdgeCases } from '../fixtures/edge-cases.js';
import { featurelabJson, unwrapped } from '../test/command.js';
import { scratch } from '../test/scratch.js';

const listings = [...withEdgeCases(new Catalogue(400, 1), 400)];
const lines = (rows) => rows.map((row) => JSON.stringify(row)).join('\n');
const products = (change = {}) => lines(listings.map(({ product }) => ({ ...product, ...change })));
const WHOLE = { 'product.jsonl': products(), 'review.jsonl': lines(listings.flatMap(({ reviews }) => reviews)) };

/** Each case: its name, its files, the tasks that it stops, the nearest tasks that it must not, and the message. */
const FAULTS = [
  [
    'a query word outside the vocabulary',
    { ...WHOLE, 'dataset.json': '{"version": 1, "words": ["piano", "zither", "rice"]}' },
    [5],
    [6],
    /"zither" occurs 0 time\(s\)\. .* --words "\w+,\w+,\w+"/,
  ],
  [
    'too small a vocabulary',
    { ...WHOLE, 'product.jsonl': products({ title: 'piano rice laptop' }) },
    [5],
    [4],
    'Only 3 word(s) occur 100 times',
  ],
  [
    'fewer than 15 categories',
    { ...WHOLE, 'product.jsonl': products({ categories: [['Books']] }) },
    [6],
    [2],
    'at least 15 categories, but the products have 1',
  ],
  ['an empty table', { ...WHOLE, 'review.jsonl': '' }, [1], [3], 'review.jsonl has no rows'],
  ['a missing file', { 'product.jsonl': products() }, [1], [2], 'has no review table'],
  [
    'a missing column',
    { ...WHOLE, 'product.jsonl': products({ related: undefined }) },
    [3],
    [2, 4],
    'product.jsonl has no column "related"',
  ],
  [
    'a missing column that a derived table needs',
    { ...WHOLE, 'product.jsonl': products({ title: undefined }) },
    [4, 5],
    [6],
    'has no column "title"',
  ],
  ['no prices', { ...WHOLE, 'product.jsonl': products({ price: null }) }, [4], [3], 'No product has a price'],
  ['a bad row', { ...WHOLE, 'review.jsonl': '{"asin": "a", "overall": "five"}' }, [1], [2], 'line 1, column "overall"'],
  [
    'nulls in product_processed',
    { ...WHOLE, 'product_processed.csv': 'asin,title,category\na,,\n' },
    [5, 6],
    [4],
    'for the product a',
  ],
];

test.each(FAULTS)("%s is the data's fault, and other tasks are graded", async (_, files, stopped, graded, message) => {
  const tasks = [...stopped, ...graded];
  const { json, status } = await featurelabJson('check', '--data', scratch(files), '--task', tasks.join());
  expect(status).toBe(2);
  const faulted = { status: 'error', fault: 'data', score: 0 };
  expect(json.tasks).toMatchObject(
    tasks.sort().map((task) => (stopped.includes(task) ? faulted : { status: 'passed' })),
  );
  for (const task of json.tasks.filter(({ fault }) => fault)) expect(task.message).toMatch(message);
});

test('run names each fault, and prints the tasks that can run', async () => {
  const data = scratch({ 'product.jsonl': products({ related: undefined }) });
  const { json, stderr, status } = await featurelabJson('run', '--data', data, '--words', 'piano,rice,zither');
  expect(status).toBe(2);
  expect(Object.keys(json)).toEqual(['task2', 'task4', 'task6']);
  expect(unwrapped(stderr)).toMatch(
    /task1: cannot run.*no review table.*task3: cannot run.*"related".*task5: cannot run.*"zither"/,
  );
});

test('a fault in a table that the chosen tasks do not use is no fault', async () => {
  expect(
    (await featurelabJson('check', '--data', scratch({ 'product.jsonl': products() }), '--task', '2')).status,
  ).toBe(0);
});
