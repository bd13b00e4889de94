import { isScalar } from '../../frame/data-type.js';
import type { FileTarget } from '../../frame/engine.js';
import type { Attribute } from '../../frame/expression.js';
import { quoteName, quoteText } from '../../frame/functions/spelling.js';
import { withoutVectors } from '../../frame/functions/vector.js';
import { sqlName } from '../sql/compile-expression.js';
import { castSql } from './casts.js';

/** The statement that writes a compiled plan to `path`, under the columns' own names. */
export function copySql(query: string, columns: readonly Attribute[], target: FileTarget, path: string): string {
  const items = columns.map((column) => {
    const value = castSql(sqlName(column), column.type, withoutVectors(column.type));
    return `${target.format === 'csv' && !isScalar(column.type) ? `to_json(${value})` : value} AS ${quoteName(column.name)}`;
  });
  const options = {
    csv: `FORMAT csv, HEADER ${target.header}, DELIMITER ${quoteText(target.sep ?? ',')}`,
    json: 'FORMAT json',
    // On these tables the lowest level is the quickest by a third, and no larger than the default.
    parquet: 'FORMAT parquet, COMPRESSION zstd, COMPRESSION_LEVEL 1',
  };
  return `COPY (SELECT ${items.join(', ')} FROM (${query})) TO ${quoteText(path)} (${options[target.format]})`;
}
