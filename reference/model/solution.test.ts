import { expect, test } from 'vitest';
import { frame } from '../../test/frames.js';
import { near } from '../../test/near.js';
import { task1, task2, task3, task4, task5, task6 } from './solution.js';

const repeated = (counts, row) => counts.flatMap((count, index) => new Array(count).fill(row(index)));

test('task 1', async () => {
  const product = frame(['a', 'b', 'only-null', 'unreviewed'].map((asin) => ({ asin })));
  const review = frame(
    [
      ['a', 5],
      ['a', 3],
      ['a', null],
      ['b', 1],
      ['only-null', null],
      ['no-such-product', 5],
    ],
    { asin: 'string', overall: 'float' },
  );
  // meanRating is 4, 1, null, null, and countRating is 2, 1, 0, null.
  expect(await task1({ product, review })).toEqual({
    count_total: 4,
    mean_meanRating: 2.5,
    variance_meanRating: 4.5,
    numNulls_meanRating: 2,
    mean_countRating: 1,
    variance_countRating: 1,
    numNulls_countRating: 1,
  });
});

test('task 1, where there are too few values for a mean or a variance', async () => {
  const res = await task1({
    product: frame([{ asin: 'a' }]),
    review: frame([['a', null]], { asin: 'string', overall: 'float' }),
  });
  expect(res).toMatchObject({
    mean_meanRating: null,
    variance_meanRating: null,
    mean_countRating: 0,
    variance_countRating: null,
  });
});

test('task 2', async () => {
  const product = frame(
    [
      [[['Books', 'Art'], ['Toys']], { Books: 10 }],
      [[['Music']], { Music: 30 }],
      [[['Books']], { Books: 20 }],
      [[['']], {}],
      [[[], ['Toys']], null],
      [[], null],
      [null, null],
    ],
    { categories: 'array<array<string>>', salesRank: 'map<string,int>' },
  );
  expect(await task2({ product })).toEqual({
    count_total: 7,
    mean_bestSalesRank: 20,
    variance_bestSalesRank: 100,
    numNulls_category: 4,
    countDistinct_category: 2,
    numNulls_bestSalesCategory: 4,
    countDistinct_bestSalesCategory: 2,
  });
});

test('task 3', async () => {
  const product = frame(
    [
      ['free', 0, { also_viewed: ['nine', 'nine', 'free', 'unpriced', 'gone'] }],
      ['nine', 9, { also_viewed: ['free'] }],
      ['unpriced', null, { also_viewed: ['gone', 'unpriced', 'gone'] }],
      ['empty', 1, { also_viewed: [] }],
      ['other', 1, { also_bought: ['nine'] }],
      ['none', 1, null],
    ],
    { asin: 'string', price: 'float', related: 'map<string,array<string>>' },
  );
  // The mean prices are (9 + 9 + 0) / 3 = 6 and 0, and the lengths are 5, 1 and 3.
  expect(await task3({ product })).toEqual({
    count_total: 6,
    mean_meanPriceAlsoViewed: 3,
    variance_meanPriceAlsoViewed: 18,
    numNulls_meanPriceAlsoViewed: 4,
    mean_countAlsoViewed: 3,
    variance_countAlsoViewed: 4,
    numNulls_countAlsoViewed: 3,
  });
});

test('task 4', async () => {
  const product = frame(
    [
      [0, 'unknown'],
      [2, ''],
      [4, null],
      [10, ' '],
      [null, 'Unknown'],
    ],
    { price: 'float', title: 'string' },
  );
  // The mean 4 gives 0, 2, 4, 10, 4. The lower median 2 gives 0, 2, 4, 10, 2.
  expect(await task4({ product })).toEqual(
    near({
      count_total: 5,
      mean_meanImputedPrice: 4,
      variance_meanImputedPrice: (16 + 4 + 0 + 36 + 0) / 4,
      numNulls_meanImputedPrice: 0,
      mean_medianImputedPrice: 3.6,
      variance_medianImputedPrice: (124 - 5 * 3.6 ** 2) / 4,
      numNulls_medianImputedPrice: 0,
      numUnknowns_unknownImputedTitle: 3,
    }),
  );
});

test('task 5', async () => {
  const titles = [
    'Piano Violin Cello Harp',
    'rice beans CURRY naan',
    'laptop mouse dock usb',
    'PIANO  rare',
    'tab\tjoined',
  ];
  const productProcessed = frame(repeated([3000, 3000, 3000, 99, 100], (index) => ({ title: titles[index] })));
  const res = await task5({ productProcessed, words: ['piano', 'rice', 'laptop'] });
  // Twelve words of three topics, and the one with a tab in it. "rare" and the empty piece occur only 99 times.
  expect(res).toMatchObject({ count_total: 9199, size_vocabulary: 13 });
  const nearest = [0, 1, 2].map((index) => res[`word_${index}_synonyms`].map(([word]) => word));
  expect(nearest.map((words) => words.length)).toEqual([10, 10, 10]);
  expect(nearest.map((words) => words.slice(0, 3).sort())).toEqual([
    ['cello', 'harp', 'violin'],
    ['beans', 'curry', 'naan'],
    ['dock', 'mouse', 'usb'],
  ]);
});

async function task6On(counts) {
  const res = await task6({ productProcessed: frame(repeated(counts, (index) => ({ category: `c${index}` }))) });
  return { ...res, meanVector_categoryPCA: res.meanVector_categoryPCA.map(Math.abs) };
}

test('task 6', async () => {
  // One category has 5 of the 20 rows, and 15 have one each. The first component sets that one against the rest,
  // (15, −1, …, −1) / √240. The others are contrasts among equals, on which the mean has no projection.
  expect(await task6On([5, ...new Array(15).fill(1)])).toEqual(
    near({
      count_total: 20,
      meanVector_categoryOneHot: [0.25, ...new Array(15).fill(0.05)],
      meanVector_categoryPCA: [(15 * 0.25 - 15 * 0.05) / Math.sqrt(240), ...new Array(14).fill(0)],
    }),
  );
});

test("task 6 reproduces the vector that Spark gave on the course's full data", async () => {
  const numbers = (text) => text.split(/\s+/).map(Number);
  const rows =
    numbers(`2513 1523 562 525 521 463 368 356 351 287 286 285 278 275 207 182 142 124 117 115 76 73 65 52 50 32 26
    19 12 11 8 8 7 7 6 5 5 5 4 4 4 4 4 4 3 2 2 2 2 2 2 2 2 2 1 1 1 1 1 1`);
  const published = numbers(
    '.1500 .1752 .0165 .0027 .0334 .0537 .0099 .0046 .0400 .0003 .0019 .0061 .0037 .0372 .0305',
  );
  expect((await task6On(rows)).meanVector_categoryPCA).toEqual(near(published, 0.001));
});
