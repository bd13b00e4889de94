import type { Column } from '../frame/column.js';
import type { DataFrame } from '../frame/data-frame.js';
import { arrayOf } from '../frame/data-type.js';
import { col, count, posexplode, sum, transform } from '../frame/functions/index.js';
import { constant, zipWith } from './primitives.js';
import { partsOf } from './vectors.js';

/**
 * The sample covariance matrix of a vector column, from sums over pairs of stored entries. A one-hot column
 * therefore costs one pair for each category, however many rows there are.
 */
export async function covariance(
  frame: DataFrame,
  vector: Column,
  { rows, size }: { rows: number; size: number },
): Promise<number[][]> {
  const { indices, values } = partsOf(vector);
  const distinct = frame
    .groupBy(indices.alias('indices'), values.alias('values'))
    .agg(count('*').alias('copies'))
    .cache() as DataFrame;
  try {
    const totals = await explodeEntries(distinct, 'i', 'x')
      .groupBy('i')
      .agg(sum('copies').alias('stored'), sum(col('x').multiply(col('copies'))).alias('total'))
      .collect();

    // Σxy − n·x̄·ȳ cancels badly when a mean dwarfs its spread. That takes an element that every row stores,
    // and such an element can be centred first without making anything denser.
    const shift = new Array<number>(size).fill(0);
    const mean = new Array<number>(size).fill(0);
    for (const { i, stored, total } of totals) (stored === rows ? shift : mean)[i as number] = (total as number) / rows;
    const shifts = transform('indices', (index) => constant(shift, arrayOf('double')).getItem(index));
    const shifted = distinct.withColumn('values', zipWith(col('values'), shifts, '-'));

    const products = await explodeEntries(explodeEntries(shifted, 'i', 'x'), 'j', 'y')
      .groupBy('i', 'j')
      .agg(sum(col('x').multiply(col('y')).multiply(col('copies'))).alias('total'))
      .filter(col('i').leq(col('j')))
      .collect();

    const matrix = mean.map((left) => mean.map((right) => (-rows * (left * right)) / (rows - 1)));
    for (const { i, j, total } of products as Record<'i' | 'j' | 'total', number>[]) {
      const [row, mirrored] = [matrix[i] as number[], matrix[j] as number[]];
      row[j] = mirrored[i] = (row[j] as number) + total / (rows - 1);
    }
    return matrix;
  } finally {
    distinct.unpersist();
  }
}

function explodeEntries(frame: DataFrame, index: string, value: string): DataFrame {
  const exploded = frame.select('*', posexplode('values').alias('place', value)) as DataFrame;
  return exploded.withColumn(index, col('indices').getItem(col('place'))).drop('place');
}
