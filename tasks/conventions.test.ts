import { expect, test } from 'vitest';
import { checkOf } from '../test/verdict.js';
import { task2 } from './task2/task.js';

test('mistakes that lie within the tolerance on large data still fail, and rounding noise does not', () => {
  const reference = { count_total: 5_000_000, numNulls_bestSalesCategory: 1_000_000 };
  const variance = (actual) => checkOf(task2, 'variance_bestSalesRank', { actual, expected: 4e12, reference });
  // Four million values, so the population variance is smaller by a million.
  expect(variance(4e12 - 1e6)).toContain('divides by n in place of n - 1');
  expect([4e12 - 3, 4e12 + 1e6, 4e12 - 2e6].map(variance)).toEqual([true, true, true]);

  const mean = (actual, expected) => checkOf(task2, 'mean_bestSalesRank', { actual, expected });
  expect(mean(1_102_421, 1_102_421.3)).toContain('Do not round it');
  expect([mean(1_102_421.25, 1_102_421.3), mean(3, 3.000_000_000_000_4)]).toEqual([true, true]);
});
