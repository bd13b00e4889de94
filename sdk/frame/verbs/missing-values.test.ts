import { expect, test } from 'vitest';
import { frame, rowsOf, valuesOf } from '../../../test/frames.js';

const gappy = frame(
  [
    ['a', 1, 9.99],
    [null, null, Number.NaN],
    ['', 3, null],
  ],
  { text: 'string', whole: 'int', real: 'float' },
);

test('one fill value goes only to the columns of its kind, fills NaN too, and takes their type', async () => {
  expect((await rowsOf(gappy.fillna(2.5))).slice(1)).toEqual([
    [null, 2, 2.5],
    ['', 3, 2.5],
  ]);
  expect(await valuesOf(gappy.fillna('none'))).toEqual(['a', 'none', '']);
  expect(gappy.fillna(2.5).dtypes).toEqual(gappy.dtypes);
});

test('a dictionary or a subset names the columns to fill', async () => {
  expect((await rowsOf(gappy.fillna({ text: 0, whole: 7 })))[1]).toEqual(['0', 7, Number.NaN]);
  expect((await rowsOf(gappy.fillna(0, 'real')))[1]).toEqual([null, null, 0]);
});

test.each([
  [undefined, ['a']],
  [{ how: 'all' }, ['a', '']],
  [{ thresh: 2 }, ['a', '']],
  [{ subset: ['real'] }, ['a']],
])('dropna(%j)', async (options, kept) => {
  expect(await valuesOf(gappy.dropna(options))).toEqual(kept);
});

test('replace swaps whole values, all at once', async () => {
  expect(await valuesOf(gappy.replace('', null))).toEqual(['a', null, null]);
  expect(await valuesOf(gappy.replace([1, 3], [3, 1], 'whole'), 'whole')).toEqual([3, null, 1]);
  expect(await valuesOf(gappy.replace(9.99, 0), 'real')).toEqual([0, Number.NaN, null]);
  expect(() => gappy.replace(1, 'one')).toThrow('all of one type');
});
