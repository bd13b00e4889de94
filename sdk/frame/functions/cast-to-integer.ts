import type { SqlArgument } from '../function-definition.js';
import { once } from './spelling.js';

const BITS = { int: 31n, bigint: 63n };

/** A double as an integer, in DuckDB's SQL and the JVM's manner: cut off, held within range, and 0 for NaN. */
export function castToInteger(value: SqlArgument | string, type: 'int' | 'bigint'): string {
  const limit = 2n ** BITS[type];
  return once(
    value,
    (x) =>
      `CAST(CASE WHEN isnan(${x}) THEN 0 WHEN ${x} >= ${limit} THEN ${limit - 1n} WHEN ${x} <= ${-limit} THEN ${-limit} ` +
      `ELSE trunc(${x})::BIGINT END AS ${type})`,
  );
}
