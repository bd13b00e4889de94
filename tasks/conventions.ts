import type { ResultKey } from '../harness/assignment.js';
import { countKey, ROUNDING_NOISE, statisticKey } from '../harness/keys.js';

// The keys whose meaning is the same in every task.

export const TOTAL: ResultKey<number> = countKey(
  'No task adds or drops a row. An inner join, a filter or explode() drops rows, and a join or explode() can add them.',
);

const VARIANCE_HINT =
  'If the mean is right, check that this is the sample variance, variance(), and not varPop() or stddev().';

/**
 * `nullsKey` counts the rows without a value. From a million values on, the population variance lies within the
 * tolerance, so it is recognised for what it is.
 */
export function varianceKey(nullsKey: string): ResultKey<number | null> {
  const key = statisticKey(VARIANCE_HINT);
  return {
    ...key,
    strict(comparison) {
      const { actual, expected } = comparison;
      const counts = comparison.reference as Record<string, number>;
      const gap = (expected ?? 0) / (Number(counts.count_total) - Number(counts[nullsKey]));
      const isPopulation =
        actual !== null &&
        expected !== null &&
        gap > ROUNDING_NOISE * Math.max(1, expected) &&
        Math.abs(expected - gap - actual) < gap / 1000;
      return isPopulation
        ? `expected ${expected}, but got ${actual}, which divides by n in place of n - 1.`
        : key.strict(comparison);
    },
  };
}
