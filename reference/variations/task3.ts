import {
  arrayDistinct,
  avg,
  type Column,
  coalesce,
  col,
  count,
  createMap,
  type DataFrame,
  explodeOuter,
  greatest,
  lit,
  nullif,
  size,
  type Task3,
  when,
} from 'featurelab';
import { type InputsOf, res3, table3 } from '../model/solution.js';
import { type Variations, variations } from './variation.js';

type Inputs = InputsOf<Task3>;

const alsoViewed = col('related').getItem('also_viewed');

const withCount = (length: Column) => (inputs: Inputs) => res3(table3(inputs).withColumn('countAlsoViewed', length));

/** The model's table, from products that have one column changed. */
const changing =
  (name: string, value: Column) =>
  ({ product }: Inputs) =>
    res3(table3({ product: (product as DataFrame).withColumn(name, value) as unknown as Inputs['product'] }));

const listing = (ids: Column) => changing('related', createMap(lit('also_viewed'), ids));

/** One outer explode and one left join. `counted` is what the length is taken from. */
const inOnePass =
  (counted: string) =>
  ({ product }: Inputs) => {
    const prices = product.select(col('asin').alias('viewed'), col('asin').alias('found'), 'price');
    const viewed: DataFrame = product
      .select('asin', explodeOuter(alsoViewed).alias('viewed'))
      .join(prices, 'viewed', 'left');
    return res3(
      viewed
        .groupBy('asin')
        .agg(avg('price').alias('meanPriceAlsoViewed'), nullif(count(counted), 0).alias('countAlsoViewed')),
    );
  };

export const task3: Variations<Task3> = variations<Task3>({
  wrong: {
    'an empty list counted as 0': withCount(size(alsoViewed)),
    'an empty list counted as 1': withCount(when(alsoViewed.isNotNull(), greatest(size(alsoViewed), 1))),
    'rows with no list lost': (inputs) => res3(table3(inputs).filter(alsoViewed.isNotNull())),
    'the length taken after the join': inOnePass('found'),
    'null prices taken as 0': changing('price', coalesce('price', 0)),
    'prices of 0 dropped': changing('price', nullif('price', 0)),
    'repeated ids removed': listing(arrayDistinct(alsoViewed)),
    'also_bought used': listing(col('related').getItem('also_bought')),
  },
  right: {
    'one outer explode and one left join': inOnePass('viewed'),
    'the length guarded by when()': withCount(when(size(alsoViewed).gt(0), size(alsoViewed))),
  },
});
