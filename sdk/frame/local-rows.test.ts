import fc from 'fast-check';
import { expect, test } from 'vitest';
import { frame, valuesOf } from '../../test/frames.js';
import { hostileText } from '../../test/hostile-text.js';
import { col, lit, struct } from '../index.js';

test('types are inferred from all rows, and collect gives plain values', async () => {
  const table = frame([
    { whole: 1, real: 1, at: new Date('2020-01-02T03:04:05.678Z'), list: [], map: { a: 1 }, mixed: { n: 1, s: 'x' } },
    { whole: 5n, real: 0.5, list: [['a']], map: { b: 2 }, yes: true },
  ]);
  expect(table.dtypes.map(([, type]) => type)).toEqual([
    'bigint',
    'double',
    'timestamp',
    'array<array<string>>',
    'map<string,bigint>',
    'struct<n:bigint,s:string>',
    'boolean',
  ]);
  expect(await table.collect()).toEqual([
    { whole: 1, real: 1, at: '2020-01-02T03:04:05.678Z', list: [], map: { a: 1 }, mixed: { n: 1, s: 'x' }, yes: null },
    { whole: 5, real: 0.5, at: null, list: [['a']], map: { b: 2 }, mixed: null, yes: true },
  ]);
});

test('a frame does not change when the array that made it does', async () => {
  const rows = [{ list: [1] }];
  const table = frame(rows);
  rows[0].list.push(2);
  expect(await valuesOf(table)).toEqual([[1]]);
});

test.each([
  [[{ a: 1 }, { a: 'x' }], undefined, 'The column "a" cannot hold both 1 and "x"'],
  [[], undefined, 'cannot tell the columns'],
  [[[1], [1.5]], { a: 'int' }, 'row 2, column "a": 1.5 does not fit the type int'],
  [[['2021-02-30']], { a: 'date' }, 'does not fit the type date'],
  [[{ prise: 1 }], { price: 'float' }, 'Did you mean "price"?'],
  [[[1, 2]], { a: 'int' }, 'expected an object or a list of 1'],
])('%j as %j is refused', (rows, schema, message) => {
  expect(() => frame(rows, schema)).toThrow(message);
});

test('any text stays text, as a value, a map key and a column name', () =>
  fc.assert(
    fc.asyncProperty(hostileText, hostileText, async (text, suffix) => {
      const name = `n${suffix}`;
      const table = frame([{ [name]: text, map: { [text]: text } }]);
      const picked = table
        .filter(table.col(name).equalTo(text))
        .select(table.col(name), lit(text).alias('literal'), col('map').getItem(text).alias('item'), 'map');
      expect(await picked.collect()).toEqual([{ [name]: text, literal: text, item: text, map: { [text]: text } }]);
    }),
  ));

test("a struct's field may have quotes in its name", async () => {
  const name = `a"b'c\`d\\ \${e}`;
  const packed = frame([{ n: 1 }]).select(struct(col('n').alias(name)).alias('s'));
  expect(await valuesOf(packed.select(col('s').getField(name)))).toEqual([1]);
});

test('any double comes back unchanged, from rows and from a literal', () =>
  fc.assert(
    fc.asyncProperty(
      fc.double().filter((x) => !Object.is(x, -0)),
      async (x) => {
        expect(
          await frame([[x]], { x: 'double' })
            .select('x', lit(x).alias('y'))
            .first(),
        ).toEqual({ x, y: x });
      },
    ),
  ));
