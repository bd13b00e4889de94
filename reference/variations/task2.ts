import {
  avg,
  type Column,
  coalesce,
  col,
  countDistinct,
  type DataFrame,
  elementAt,
  explode,
  explodeOuter,
  flatten,
  floor,
  lit,
  nullif,
  size,
  type Task2,
  udf,
  varPop,
  when,
} from 'featurelab';
import { type InputsOf, res2, table2 } from '../model/solution.js';
import { type Variations, variations, withKeys } from './variation.js';

type Inputs = InputsOf<Task2>;

const firstPath = col('categories').getItem(0);

const withCategory = (category: Column) => (inputs: Inputs) => res2(table2(inputs).withColumn('category', category));

const measuring = (keys: Record<string, Column>) => (inputs: Inputs) =>
  withKeys(res2(table2(inputs)), table2(inputs), keys);

const countingDistinct = (measure: (name: string) => Column) =>
  measuring({
    countDistinct_category: measure('category'),
    countDistinct_bestSalesCategory: measure('bestSalesCategory'),
  });

const exploding = (generator: typeof explode) => (inputs: Inputs) =>
  res2(
    table2(inputs).select(
      'asin',
      'category',
      generator('salesRank').alias('bestSalesCategory', 'bestSalesRank'),
    ) as DataFrame,
  );

const unguarded = udf((paths: string[][] | null) =>
  paths?.length ? ((paths[0] as string[])[0] as string).trim() || null : null,
);

export const task2: Variations<Task2> = variations<Task2>({
  wrong: {
    'the mean rank truncated': measuring({ mean_bestSalesRank: floor(avg('bestSalesRank')) }),
    'the population variance of the ranks': measuring({ variance_bestSalesRank: varPop('bestSalesRank') }),
    'an empty-string category kept': withCategory(firstPath.getItem(0)),
    '1 subtracted from each distinct count': countingDistinct((name) => countDistinct(name).minus(1)),
    'null counted as distinct': countingDistinct((name) => countDistinct(coalesce(name, lit('(null)')))),
    '[[]] indexed unguarded': withCategory(unguarded('categories')),
    'paths flattened before indexing': withCategory(nullif(flatten('categories').getItem(0), '')),
    'the last name taken': withCategory(nullif(elementAt(firstPath, -1), '')),
    'the last path taken': withCategory(nullif(elementAt('categories', -1).getItem(0), '')),
    'rows lost by exploding salesRank': exploding(explode),
  },
  right: {
    'salesRank by explodeOuter': exploding(explodeOuter),
    'the category guarded by sizes': withCategory(
      when(size(firstPath).gt(0).and(elementAt(firstPath, 1).notEqual('')), elementAt(firstPath, 1)),
    ),
    'the category by a udf': withCategory(udf((paths: string[][] | null) => paths?.[0]?.[0] || null)('categories')),
  },
});
