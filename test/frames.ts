import { getSession } from '../sdk/index.js';

export const frame = (rows, schema) => getSession().createDataFrame(rows, schema);

export async function valuesOf(table, name = table.columns[0]) {
  return (await table.collect()).map((row) => row[name]);
}

export async function rowsOf(table) {
  return (await table.collect()).map((row) => table.columns.map((name) => row[name]));
}
