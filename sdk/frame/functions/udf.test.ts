import { expect, test } from 'vitest';
import { frame, valuesOf } from '../../../test/frames.js';
import { col, getSession, sum, udf } from '../../index.js';

const table = frame([
  { title: 'a b', rank: { Books: 3 } },
  { title: null, rank: null },
]);

test('it gets plain values, nulls included, and returns a string by default', async () => {
  const describe = udf((title, rank) => JSON.stringify([title, rank]));
  expect(await valuesOf(table.select(describe('title', col('rank'))))).toEqual(['["a b",{"Books":3}]', '[null,null]']);
});

test.each([
  ['bigint', 7],
  ['date', '2020-02-29'],
  ['timestamp', '2020-02-29T01:02:03.004Z'],
  ['vector', [1, 0, 2]],
  ['array<array<string>>', [['a'], []]],
  ['map<string,double>', { a: 0.5 }],
  ['struct<a:int,b:string>', { a: 1, b: null }],
])('it can return a %s', async (type, value) => {
  expect(await valuesOf(table.select(udf((title) => (title ? value : undefined), type)('title')))).toEqual([
    value,
    null,
  ]);
});

test('one udf serves columns of different types, over many chunks', async () => {
  const twice = udf((x) => 2 * x, 'double');
  const totals = getSession()
    .range(10_000)
    .agg(sum(twice('id')).alias('a'), sum(twice(col('id').divide(2))).alias('b'));
  expect(await totals.first()).toEqual({ a: 99_990_000, b: 49_995_000 });
});

test('what it throws reaches the caller as it is', async () => {
  await expect(table.select(udf((title) => title.trim())('title')).collect()).rejects.toThrow(TypeError);
});

test('a result of the wrong type is an error, and not a null', async () => {
  await expect(table.select(udf(() => 1.5, 'int')('title')).collect()).rejects.toThrow('1.5 does not fit the type int');
});
