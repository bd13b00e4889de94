import { describe, expect, test } from 'vitest';
import { expr, getSession, lit } from '../../index.js';
import { functionNames } from '../../sdk/frame/functions/catalog.js';
import { rowsOf } from '../frames.js';
import { near } from '../near.js';
import { expressions, frameOf, pivotCases, recorded, sample } from './recorded.js';

const table = frameOf(getSession(), sample);

/** Spark names these after how the SQL was spelt. Here they have the name of the matching column function. */
const NAMED_DIFFERENTLY = /->|(?<!ROWS |RANGE )BETWEEN|^(-i|DATE |st\[|(struct|log|pow)\()/;

async function expectAsSpark(text, frames) {
  const { dtypes, rows } = recorded.expressions[text];
  expect((await Promise.all(frames.map(rowsOf))).flat()).toEqual(near(rows));
  expect(frames[0].dtypes.map(([, type]) => type)).toEqual(dtypes.map(([, type]) => type));
  if (NAMED_DIFFERENTLY.test(text)) return;
  // Spark also spells out a window's frame where none was given.
  const spelt = (name) => (/ROWS|RANGE/.test(text) ? name : name.replace(/ ?(ROWS|RANGE) BETWEEN [^)]*/, ''));
  expect(frames[0].columns).toEqual(dtypes.map(([name]) => spelt(name)));
}

describe("gives real Spark's values, types and column names", () => {
  test.each(expressions('row'))('%s', (text) => expectAsSpark(text, [table.selectExpr(text)]));

  test.each(expressions('generator'))('%s', (text) => expectAsSpark(text, [table.selectExpr('id', text)]));

  test.each(expressions('group'))('%s', (text) =>
    expectAsSpark(text, [
      table.groupBy('g').agg(expr(text)).orderBy('g').drop('g'),
      table.selectExpr(text),
      table.filter('id < 0').selectExpr(text),
    ]),
  );

  test.each(expressions('window'))('%s', (text) =>
    expectAsSpark(text, [table.selectExpr('id', text).orderBy('id').drop('id')]),
  );

  test.each(Object.entries(pivotCases))('pivot: %s', async (name, { keys, by, values, aggregates }) => {
    const pivoted = await table.groupBy(keys).pivot(by, values ?? undefined);
    await expectAsSpark(name, [pivoted.agg(aggregates.map(expr)).orderBy(...keys, lit(true))]);
  });
});

test('every function has a case, unless its value cannot be recorded', () => {
  const cases = Object.keys(recorded.expressions)
    .join('\n')
    .replace(/(\w+)\(DISTINCT/g, '$1_distinct(');
  const untested = functionNames().filter((name) => !new RegExp(`\\b${name}\\(`).test(cases));
  expect(untested.sort()).toEqual(['array_to_vector', 'current_date', 'current_timestamp', 'rand', 'vector_to_array']);
});
