import fc from 'fast-check';
import { afterAll, expect, test } from 'vitest';
import { createSession, getSession } from '../../index.js';
import { rowsOf } from '../frames.js';
import { near } from '../near.js';
import { columnNames, pipelines, SCHEMA, tables } from './random-pipelines.js';

const embedded = createSession({ engine: 'duckdb' });
afterAll(() => embedded.close());

/** Rows in an order that rounding cannot change. */
function sorted(rows) {
  const key = (row) => JSON.stringify(row, (_, value) => (typeof value === 'number' ? value.toPrecision(8) : value));
  return rows.toSorted((a, b) => (key(a) < key(b) ? -1 : 1));
}

test('a random pipeline gives the same columns and rows on both engines', async () => {
  expect(getSession().engine.cluster).toBeDefined();
  let withRows = 0;
  const numRuns = Number(process.env.FEATURELAB_TEST_RUNS ?? 60);
  await fc.assert(
    fc.asyncProperty(tables, tables, pipelines, columnNames, async (rows, otherRows, steps, names) => {
      const [expected, actual] = await Promise.all(
        [embedded, getSession()].map(async (session) => {
          const [start, other] = [rows, otherRows].map((each) => session.createDataFrame(each, SCHEMA));
          const end = steps.reduce((frame, step) => step.apply(frame, other), start);
          const named = end.select(...end.columns.map((name, index) => end.col(name).alias(names[index])));
          return { dtypes: named.dtypes, rows: sorted(await rowsOf(named)) };
        }),
      );
      expect(actual).toEqual(near(expected, 1e-9));
      if (expected.rows.length > 0) withRows++;
    }),
    { numRuns },
  );
  expect(withRows).toBeGreaterThan(numRuns / 2);
});
