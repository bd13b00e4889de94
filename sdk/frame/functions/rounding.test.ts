import fc from 'fast-check';
import { expect, test } from 'vitest';
import { frame, valuesOf } from '../../../test/frames.js';
import { bround, round } from './index.js';

test.each([
  ['halfExpand', round],
  ['halfEven', bround],
])('a double is rounded as it is written, on a half and beside one: %s', (roundingMode, rounded) => {
  const tails = fc.constantFrom('', '5', '498', '4991', '49999999', '50000001', '5011', '3', '7');
  const numbers = fc.array(fc.tuple(fc.bigInt(-(10n ** 13n), 10n ** 13n), tails), { minLength: 20 });
  return fc.assert(
    fc.asyncProperty(numbers, fc.integer({ min: 0, max: 10 }), async (parts, places) => {
      const values = [-1e-12, ...parts.map(([whole, tail]) => Number(`${whole}.${tail}e-${places}`))];
      // Given text, Intl rounds the decimal number exactly. Spark has no -0 in its results.
      const intl = new Intl.NumberFormat('en', { roundingMode, maximumFractionDigits: places, useGrouping: false });
      const table = frame(
        values.map((x) => ({ x })),
        { x: 'double' },
      );
      expect(await valuesOf(table.select(rounded('x', places)))).toEqual(
        values.map((x) => Number(intl.format(`${x}`)) + 0),
      );
    }),
  );
});
