import { expect, test } from 'vitest';
import { frame } from '../../test/frames.js';
import { printed } from '../../test/printed.js';

const table = frame(
  [
    ['A title of more than twenty characters', 2, { Books: 1 }],
    ['日本', null, {}],
    ['\x1b[2J\n', 0.5, null],
  ],
  { title: 'string', price: 'float', rank: 'map<string,int>' },
);

test("show draws Spark's table, lines up wide characters, and spells out terminal escapes", async () => {
  expect(await printed(() => table.show())).toBe(
    [
      '+--------------------+-----+------------+',
      '|               title|price|        rank|',
      '+--------------------+-----+------------+',
      '|A title of more t...|  2.0|{Books -> 1}|',
      '|                日本| NULL|          {}|',
      '|         \\u001b[2J\\n|  0.5|        NULL|',
      '+--------------------+-----+------------+',
    ].join('\n'),
  );
});

test('show says when there are more rows, and can leave cells whole', async () => {
  expect(await printed(() => table.select('price').show(1, false))).toBe(
    '+-----+\n|price|\n+-----+\n|2.0  |\n+-----+\nonly showing top 1 row',
  );
});

test('printSchema draws the tree', async () => {
  expect(await printed(() => table.drop('price').printSchema())).toBe(
    'root\n |-- title: string\n |-- rank: map\n |    |-- key: string\n |    |-- value: integer',
  );
});
