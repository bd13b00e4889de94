import { avg, col, type DataFrame, variance } from 'featurelab';

export async function summarise(table: DataFrame, name: string) {
  const row = await table.agg(avg(name).alias('mean'), variance(name).alias('spread')).first();
  const nulls = await table.filter(col(name).isNull()).count();
  return { mean: Number(row?.mean), spread: Number(row?.spread), nulls };
}
