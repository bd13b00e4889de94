import { expect, test } from 'vitest';
import { frame, rowsOf, valuesOf } from '../../test/frames.js';
import { avg, col, count, countDistinct, desc, lag, median, ntile, rank, rowNumber, sum, Window } from '../index.js';

const sales = frame([
  { shop: 'a', day: 1, units: 10 },
  { shop: 'a', day: 2, units: 30 },
  { shop: 'a', day: 4, units: 20 },
  { shop: 'b', day: 1, units: 5 },
]);
const byDay = Window.partitionBy('shop').orderBy('day');

test.each([
  ['a running total', sum('units').over(byDay), [10, 40, 60, 5]],
  ['a frame of rows', avg('units').over(byDay.rowsBetween(-1, Window.currentRow)), [10, 20, 25, 5]],
  ['a frame of values', avg('units').over(byDay.rangeBetween(-1, 0)), [10, 20, 20, 5]],
  ['all that follows', count('*').over(byDay.rowsBetween(1, Window.unboundedFollowing)), [2, 1, 0, 0]],
  ['a change', col('units').minus(lag('units').over(byDay)), [null, 20, -10, null]],
])('%s', async (_, column, expected) => {
  expect(await valuesOf(sales.withColumn('x', column).orderBy('shop', 'day'), 'x')).toEqual(expected);
});

test('a later filter does not narrow the window', async () => {
  const placed = sales.withColumn('place', rowNumber().over(Window.partitionBy('shop').orderBy(desc('units'))));
  expect(await rowsOf(placed.filter('day = 4').select('units', 'place'))).toEqual([[20, 2]]);
});

test('a window in agg() ranges over the groups', async () => {
  const ranked = sales.groupBy('shop').agg(
    rank()
      .over(Window.orderBy(sum('units')))
      .alias('rank'),
  );
  expect(await valuesOf(ranked.orderBy('shop'), 'rank')).toEqual([2, 1]);
});

test.each([
  [() => sales.select(rank()), 'needs a window'],
  [() => sales.select(rank().over(Window.partitionBy('shop'))), 'needs an ordered window'],
  [() => sales.select(lag('units').over(byDay.rowsBetween(0, 1))), 'takes no frame'],
  [() => sales.select(col('units').over(byDay)), 'must follow an aggregate or a window function'],
  [() => sales.select(countDistinct('units').over(byDay)), 'cannot take a window'],
  [() => sales.select(median('units').over(byDay)), 'no order and no frame'],
  [() => sales.select(ntile(0).over(byDay)), 'counts from 1'],
  [() => sales.select(sum('units').over(byDay.rowsBetween(1, -1))), 'the smaller first'],
  [() => sales.select(sum('units').over(Window.orderBy('shop').rangeBetween(-1, 0))), 'one column of numbers'],
  [() => sales.select(sum(rank().over(byDay)).over(byDay)), 'a step of its own'],
  [() => sales.select(sum('units').over(Window.partitionBy('shpo'))), 'Did you mean "shop"'],
  [() => sales.select(sum('units').over('shop')), 'needs a window, such as'],
  [() => sales.filter(rank().over(byDay).equalTo(1)), 'Compute it with select() or withColumn() first'],
  [() => sales.selectExpr('sum(units) OVER (ORDER BY day ROWS 1)'), 'expected PRECEDING or FOLLOWING'],
  [() => sales.groupBy('shop').pivot('day', 1).count(), 'needs an array of values'],
])('a misuse is refused on its line, case %#', (make, message) => {
  expect(make).toThrow(message);
});
