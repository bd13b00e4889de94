import {
  avg,
  coalesce,
  col,
  count,
  countDistinct,
  countIf,
  type DataFrame,
  explode,
  Imputer,
  lit,
  lower,
  mapKeys,
  mapValues,
  nullif,
  OneHotEncoder,
  PCA,
  Pipeline,
  SEED,
  StringIndexer,
  Summarizer,
  size,
  split,
  type Task1,
  type Task2,
  type Task3,
  type Task4,
  type Task5,
  type Task6,
  variance,
  Word2Vec,
} from 'featurelab';

const total = count('*').alias('count_total');

const moments = <Name extends string>(name: Name) =>
  [avg(col(name)).alias(`mean_${name}`), variance(col(name)).alias(`variance_${name}`)] as const;

const numNulls = <Name extends string>(name: Name) => countIf(col(name).isNull()).alias(`numNulls_${name}`);

const distinct = <Name extends string>(name: Name) => countDistinct(col(name)).alias(`countDistinct_${name}`);

/** An aggregate of a whole frame always has exactly one row. */
const onlyRow = async <Row extends object>(frame: DataFrame<Row>): Promise<Row> => (await frame.first()) as Row;

export const task1: Task1 = ({ product, review }) => {
  const ratings = review.groupBy('asin').agg(avg('overall').alias('meanRating'), count('overall').alias('countRating'));
  const rated = product.join(ratings, 'asin', 'left');
  return onlyRow(
    rated.agg(
      total,
      ...moments('meanRating'),
      numNulls('meanRating'),
      ...moments('countRating'),
      numNulls('countRating'),
    ),
  );
};

export const task2: Task2 = ({ product }) => {
  const flat = product.withColumns({
    category: nullif(col('categories').getItem(0).getItem(0), ''),
    bestSalesCategory: mapKeys('salesRank').getItem(0),
    bestSalesRank: mapValues('salesRank').getItem(0),
  });
  return onlyRow(
    flat.agg(
      total,
      ...moments('bestSalesRank'),
      numNulls('category'),
      distinct('category'),
      numNulls('bestSalesCategory'),
      distinct('bestSalesCategory'),
    ),
  );
};

export const task3: Task3 = ({ product }) => {
  const alsoViewed = col('related').getItem('also_viewed');
  const prices = product.select(col('asin').alias('viewed'), 'price').dropna();
  const meanPrices = product
    .select('asin', explode(alsoViewed).alias('viewed'))
    .join(prices, 'viewed')
    .groupBy('asin')
    .agg(avg('price').alias('meanPriceAlsoViewed'));
  const viewed = product.withColumn('countAlsoViewed', nullif(size(alsoViewed), 0)).join(meanPrices, 'asin', 'left');
  return onlyRow(
    viewed.agg(
      total,
      ...moments('meanPriceAlsoViewed'),
      numNulls('meanPriceAlsoViewed'),
      ...moments('countAlsoViewed'),
      numNulls('countAlsoViewed'),
    ),
  );
};

export const task4: Task4 = async ({ product }) => {
  const priced = product.withColumn('price', col('price').cast('float'));
  const imputers = await new Pipeline({
    stages: [
      new Imputer({ inputCol: 'price', outputCol: 'meanImputedPrice', strategy: 'mean' }),
      new Imputer({ inputCol: 'price', outputCol: 'medianImputedPrice', strategy: 'median' }),
    ],
  }).fit(priced);
  const imputed = imputers
    .transform(priced)
    .withColumn('unknownImputedTitle', coalesce(nullif('title', ''), lit('unknown')));
  return onlyRow(
    imputed.agg(
      total,
      ...moments('meanImputedPrice'),
      numNulls('meanImputedPrice'),
      ...moments('medianImputedPrice'),
      numNulls('medianImputedPrice'),
      countIf(col('unknownImputedTitle').equalTo('unknown')).alias('numUnknowns_unknownImputedTitle'),
    ),
  );
};

export const task5: Task5 = async ({ productProcessed, words }) => {
  const titles = productProcessed.withColumn('titleArray', split(lower('title'), ' '));
  const model = await new Word2Vec({
    inputCol: 'titleArray',
    outputCol: 'titleVector',
    minCount: 100,
    vectorSize: 16,
    seed: SEED,
    numPartitions: 4,
  }).fit(titles);
  return {
    count_total: await model.transform(titles).count(),
    size_vocabulary: await model.getVectors().count(),
    word_0_synonyms: model.findSynonymsArray(words[0], 10),
    word_1_synonyms: model.findSynonymsArray(words[1], 10),
    word_2_synonyms: model.findSynonymsArray(words[2], 10),
  };
};

export const task6: Task6 = async ({ productProcessed }) => {
  const model = await new Pipeline({
    stages: [
      new StringIndexer({ inputCol: 'category', outputCol: 'categoryIndex' }),
      new OneHotEncoder({ inputCol: 'categoryIndex', outputCol: 'categoryOneHot', dropLast: false }),
      new PCA({ inputCol: 'categoryOneHot', outputCol: 'categoryPCA', k: 15 }),
    ],
  }).fit(productProcessed);
  return onlyRow(
    model
      .transform(productProcessed)
      .agg(
        total,
        Summarizer.mean('categoryOneHot').alias('meanVector_categoryOneHot'),
        Summarizer.mean('categoryPCA').alias('meanVector_categoryPCA'),
      ),
  );
};
