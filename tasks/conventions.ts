import type { ResultKey } from '../harness/assignment.js';
import { countKey, statisticKey } from '../harness/keys.js';

// The keys whose meaning is the same in every task.

export const TOTAL: ResultKey<number> = countKey(
  'No task adds or drops a row. An inner join, a filter or explode() drops rows, and a join or explode() can add them.',
);

export const VARIANCE: ResultKey<number | null> = statisticKey(
  'If the mean is right, check that this is the sample variance, variance(), and not varPop() or stddev().',
);
