// The tables as Hugging Face, Kaggle and pandas give them, and any other table with its columns named.

import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { getSession, readDataset, readProducts, readReviewFiles, readReviews, trends } from '../index.js';
import { rowsOf } from '../test/frames.js';
import { reading } from '../test/reading.js';
import { sampleFile } from '../test/sample-files.js';
import { scratch, scratchFile } from '../test/scratch.js';

const quietly = { onNotice: () => undefined };
const ranksIn = async (path) => (await reading(readProducts, path)).rows.map(({ salesRank }) => salesRank);

async function parquetOf(rows, types) {
  const path = join(scratch(), 'table.parquet');
  await getSession().createDataFrame(rows, types).write.parquet(path);
  return path;
}

describe('products', () => {
  test.each(['meta-hf.parquet', 'meta-pandas.parquet', 'meta-numpy.csv', 'meta-renamed-id.jsonl'])(
    '%s',
    async (name) => {
      const { rows, notices } = await reading(readProducts, sampleFile(name));
      expect(rows.map(Object.values)).toEqual([
        ['B000000001', { 'Toys & Games': 12 }, [['Toys & Games', 'Kites']], `Kid's 12" kite`, 12.5, null],
        ['0000000033', null, [['Books', "Children's Books"]], 'Rice book', null, null],
        ['B000000002', null, null, 'Piano', expect.closeTo(1299.99, 3), null],
      ]);
      expect(notices).toEqual([]);
    },
  );

  test('ranks are parsed, whatever their quotes and escapes', async () => {
    expect(await ranksIn(sampleFile('rank-text.jsonl'))).toEqual([{ 'Home Décor': 42 }, { Toys: 42 }]);
    expect(await ranksIn(sampleFile('rank-2018.jsonl'))).toEqual([{ 'Kindle Store': 1234 }]);
    const of2018 = String.raw`{"asin": "1", "rank": [">#5 in D\u00e9cor \"A\" (See)"]}
{'asin': '2', 'rank': "['>#6 in Kid\\'s', '>#1 in Yarn']"}`;
    expect(await ranksIn(scratchFile('p.json', of2018))).toEqual([{ 'Décor "A"': 5 }, { "Kid's": 6 }]);
    const of2023 = `parent_asin,details
1,"{'Note': 'x', 'Best Sellers Rank': {""Kid's"": 3, 'Toys': 9}}"
2,"{'Best Sellers Rank': {'Kites': 2.0, 'Books': None, 'Toys': 70.0}}"
3,"{'Best Sellers Rank': '#1,200 in Toys (See Top 100)'}"
`;
    expect(await ranksIn(scratchFile('p.csv', of2023))).toEqual([{ "Kid's": 3 }, { Toys: 70 }, { Toys: 1200 }]);
  });

  test("2014 after Parquet and then CSV has numpy's arrays, and every row's keys", async () => {
    const text = `asin,salesRank,categories,related
B1,"{'Books': None, 'Toys': 12.0}","[array(['A', 'B'], dtype=object) array(['C'], dtype=object)]","{'also_bought': array(['01'], dtype=object), 'also_viewed': None}"
`;
    expect((await reading(readProducts, scratchFile('p.csv', text))).rows).toMatchObject([
      { salesRank: { Toys: 12 }, categories: [['A', 'B'], ['C']], related: { also_bought: ['01'] } },
    ]);
    expect(Object.keys((await ranksIn(scratchFile('p.csv', text)))[0])).toEqual(['Toys']);
  });

  test('Parquet may hold lists as text, and nulls of any type, but no value that does not fit', async () => {
    const types = { asin: 'string', categories: 'string', price: 'string', related: 'double' };
    const row = { asin: 'B1', categories: "[['A']]", price: '2.5', related: null };
    const { rows } = await reading(readProducts, await parquetOf([row, { asin: 'B2', price: 'None' }], types));
    expect(rows).toMatchObject([{ categories: [['A']], price: 2.5, related: null }, { price: null }]);
    await expect(readProducts(await parquetOf([{ ...row, categories: '[A' }], types))).rejects.toThrow(
      'column "categories": expected array<array<string>>, but found "[A"',
    );
    await expect(readProducts(await parquetOf([{ ...row, related: 1 }], types))).rejects.toThrow(
      'column "related": expected map<string,array<string>>, but found double',
    );
  });

  test("a price's form comes from its own column, or from the option", async () => {
    const prices = async (path, options) =>
      rowsOf((await readProducts(path, { ...quietly, ...options })).select('price'));
    await expect(prices(sampleFile('comma-guess.tsv'))).rejects.toThrow(/"1,299".*the option decimal/);
    expect(await prices(sampleFile('comma-guess.tsv'), { decimal: '.' })).toEqual([[1299], [12.5]]);
    expect(await prices(scratchFile('p.csv', 'parent_asin;price\nB1;4,5\nB2;1,125\n'))).toEqual([[4.5], [1.125]]);
  });
});

describe('reviews', () => {
  const DAY = '2011-04-27T00:00:00.000Z';

  test.each([
    [sampleFile('fine-food.csv'), 'U1', { time: DAY, summary: 'Good', text: 'Tasty oats' }],
    [sampleFile('snap.txt'), 'U1', { time: DAY, summary: 'Good', text: 'Tasty oats' }],
    [sampleFile('datafiniti.csv'), null, { time: '2017-01-13T00:00:00.000Z', title: 'Kite', summary: 'Good' }],
    [sampleFile('ratings-named.csv'), 'A2AAAAAAAAAAAA', { time: '2014-03-11T00:00:00.000Z' }],
    [sampleFile('amazon-us.tsv'), 'U1', { time: DAY, title: 'Oats 12"', summary: '"Good', text: 'Tasty oats' }],
  ])('export %#', async (path, reviewerID, more) => {
    expect((await reading(readReviews, path)).rows).toEqual([{ reviewerID, asin: 'B000000001', overall: 5 }]);
    expect(await (await readReviewFiles(path, quietly)).collect()).toMatchObject([
      { asin: 'B000000001', rating: 5, ...more },
    ]);
  });

  test('times may be dates, in CSV or Parquet, or numbers in any unit', async () => {
    const reviews = await readReviewFiles(sampleFile('reviews-pandas.csv'), quietly);
    expect(await rowsOf(trends(reviews, { year: 2021, minReviews: 1 }).select('asin', 'Jan', 'May', 'Aug'))).toEqual([
      ['B000000001', 1, 1, 0],
      ['0000000033', 0, 0, 1],
    ]);
    const stored = await parquetOf([{ asin: 'B1', rating: 5, timestamp: new Date(DAY) }]);
    const units = ['', '000', '000000', '000000000'].map((zeros) => `B1,5,1303862400${zeros}\n`);
    const numbers = scratchFile('r.csv', `asin,rating,timestamp\n${units.join('')}`);
    expect(await rowsOf((await readReviewFiles([stored, numbers], quietly)).select('time'))).toEqual(
      Array(5).fill([DAY]),
    );
  });

  test("a spreadsheet's row of totals counts for no product", async () => {
    const { rows, notices } = await reading(
      readReviews,
      scratchFile('r.csv', 'asin,reviewerID,overall\nB000000001,U,4\nTotal,,4\n'),
    );
    expect(rows.map(({ asin }) => asin)).toEqual(['B000000001', null]);
    expect(notices).toEqual([expect.stringContaining('1 row(s) of totals')]);
  });

  test('ratings with no names are told apart by all their first rows', async () => {
    expect((await reading(readReviews, sampleFile('ratings-pandas-header.csv'))).rows).toEqual([
      { reviewerID: 'A2AAAAAAAAAAAA', asin: 'B000000001', overall: 5 },
      { reviewerID: 'A3BBBBBBBBBBB', asin: 'B000000001', overall: 3 },
    ]);
    const shortUser = scratchFile('r.csv', 'B000000001,A123456789,5,1\nB000000001,A2AAAAAAAAAAAA,4,1\n');
    expect((await reading(readReviews, shortUser)).rows[0].reviewerID).toBe('A123456789');
    const numbered = scratchFile('r.csv', '7,31,2.5,1\n8,32,4,1\n');
    await expect(readReviews(numbered)).rejects.toThrow(/either of the first two.*--columns/);
    const columns = { asin: '_c0', reviewerID: '_c1', overall: '_c2' };
    expect((await rowsOf(await readReviews(numbered, { columns })))[0]).toEqual(['31', '7', 2.5]);
  });

  test.each([
    ['asin,title,stars,price\nB1,Kite,4.5,2\n', {}, /does not hold reviews.*--columns "asin=NAME/],
    ['user,item,score,stars\nU,B1,70,4\n', {}, 'has both "score" and "stars". Say which is the rating'],
    ['sku,stars\nB1,4\n', { asin: 'sku', overall: 'star' }, /no column "star".*Did you mean "stars"/],
    ['sku,stars\nB1,4\n', { sku: 'asin' }, /"sku" in the option columns.*is not one of asin/],
  ])('%j with the columns %j is refused', async (text, columns, message) => {
    await expect(readReviews(scratchFile('r.csv', text), { columns })).rejects.toThrow(message);
  });
});

test('columns names those of both tables', async () => {
  const folder = scratch({
    'product.csv': 'sku,name,cost,aisle\nB1,Kite,"$1,299.50",Toys\n',
    'review.csv': 'who,about,note\nU,B1,4\n',
  });
  const columns = {
    asin: 'sku',
    'review.asin': 'about',
    title: 'name',
    price: 'cost',
    category: 'aisle',
    overall: 'note',
    reviewerID: 'who',
  };
  const { product, review } = await readDataset(folder, { ...quietly, columns });
  expect(await rowsOf(product)).toEqual([['B1', null, [['Toys']], 'Kite', 1299.5, null]]);
  expect(await rowsOf(review)).toEqual([['U', 'B1', 4]]);
});
