import { expect, test } from 'vitest';
import { frame, rowsOf } from '../../../test/frames.js';

const table = frame([
  { name: 'c', n: 1, tags: ['x'] },
  { name: 'a', n: 3, tags: [] },
  { name: 'b', n: 5, tags: [] },
  { name: null, n: null, tags: [] },
]);

test('describe gives text, for the number and string columns', async () => {
  expect(table.describe().columns).toEqual(['summary', 'name', 'n']);
  expect(await rowsOf(table.describe())).toEqual([
    ['count', '3', '3'],
    ['mean', null, '3.0'],
    ['stddev', null, '2.0'],
    ['min', 'a', '1'],
    ['max', 'c', '5'],
  ]);
});

test('summary adds percentiles', async () => {
  expect((await rowsOf(table.select('n').summary())).slice(4, 7)).toEqual([
    ['25%', '1'],
    ['50%', '3'],
    ['75%', '5'],
  ]);
  expect(() => table.summary('median')).toThrow('has no statistic "median"');
});

test('approxQuantile takes the lower middle value, and leaves out null and NaN', async () => {
  const values = frame(
    [4, 1, Number.NaN, 3, null, 2].map((x) => [x, null]),
    { x: 'double', none: 'double' },
  );
  expect(await values.approxQuantile('x', [0, 0.5, 1], 0.001)).toEqual([1, 2, 4]);
  expect(await values.approxQuantile(['x', 'none'], [0.75], 0)).toEqual([[3], []]);
  await expect(values.approxQuantile('x', [50], 0)).rejects.toThrow('between 0 and 1');
});
