// What each function computes is tested against real Spark, through SQL, in test/spark. Here is what SQL cannot reach.

import { expect, test } from 'vitest';
import { byEngine } from '../../../test/engine.js';
import { frame, valuesOf } from '../../../test/frames.js';
import {
  array,
  arrayToVector,
  coalesce,
  col,
  concat,
  concatWs,
  createMap,
  currentDate,
  currentTimestamp,
  datediff,
  dateFormat,
  dateTrunc,
  elementAt,
  explode,
  filter,
  lit,
  pow,
  regexpReplace,
  round,
  split,
  transform,
  upper,
  vectorToArray,
} from '../../index.js';

const row = frame([{ a: 'x y', b: 'a', n: 3, list: [1, 2], none: null, at: new Date('2020-05-17T10:00:00Z') }]);

test.each([
  ['split', split('a', ' '), ['x', 'y']],
  ['concat', concat('a', lit('a'), 'b'), 'x yaa'],
  ['concatWs', concatWs('a', 'b', 'n'), 'aa3'],
  ['coalesce', coalesce('none', 'b'), 'a'],
  ['regexpReplace', regexpReplace('b', 'a', 'n'), 'n'],
  ['pow', pow(2, 'n'), 8],
  ['createMap', createMap('b', 'n'), { a: 3 }],
  ['dateTrunc', dateTrunc('month', 'at'), '2020-05-01T00:00:00.000Z'],
  ['round', round(col('n').divide(2), undefined), 2],
])('%s knows which strings are names', async (_, column, expected) => {
  expect(await valuesOf(row.select(column))).toEqual([expected]);
});

test('a JS lambda builds an expression over each element', async () => {
  const shouted = transform(split('a', ' '), (word) => concat(upper(word), 'b'));
  const large = filter('list', (x) => x.plus(2).gt(col('n')));
  expect(await row.select(shouted.alias('shouted'), large.alias('large')).first()).toEqual({
    shouted: ['Xa', 'Ya'],
    large: [2],
  });
});

test('two generators in one select give every pair', async () => {
  expect(await row.select(explode('list').alias('x'), explode(split('a', ' ')).alias('y')).count()).toBe(4);
});

test('vectors and arrays convert both ways', async () => {
  const vectors = row.select(arrayToVector('list').alias('v'));
  expect(vectors.dtypes).toEqual([['v', 'vector']]);
  expect(await vectors.select(vectorToArray('v').alias('list'), col('v').getItem(1).alias('second')).first()).toEqual({
    list: [1, 2],
    second: 2,
  });
  await expect(row.select(arrayToVector(array('n', 'none'))).collect()).rejects.toThrow('A vector cannot hold a null');
});

test('the current time is in UTC', async () => {
  const before = Date.now();
  const { now, days } = await row
    .select(currentTimestamp().alias('now'), datediff(currentDate(), currentTimestamp()).alias('days'))
    .first();
  expect(Date.parse(now)).toBeGreaterThanOrEqual(before);
  expect(Date.parse(now)).toBeLessThanOrEqual(Date.now());
  expect(days).toBe(0);
});

test.each([
  [elementAt('list', 0), 'counts from 1'],
  [dateFormat('at', 'YYYY'), 'uses YYYY, which is not supported'],
  byEngine([col('a').rlike('(?<=x)y'), 'no lookaround'], [col('a').rlike('(x'), 'Unclosed group']),
  [col('n').multiply(2_000_000_000).cast('int'), 'out of range'],
  [createMap('b', 1, 'b', 2), 'Map keys must be unique'],
  [col('n').cast('int').multiply(2_000_000_000), 'Cast to bigint or double first'],
])('%s fails in plain words', async (column, message) => {
  await expect(row.select(column).collect()).rejects.toThrow(message);
});
