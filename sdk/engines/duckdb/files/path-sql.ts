import { resolve } from 'node:path';
import { quoteText } from '../../../frame/functions/spelling.js';

/** A path in SQL. DuckDB reads every path as a glob, so its wildcards are made literal. */
export function pathSql(path: string): string {
  return quoteText(resolve(path).replace(/[*?[]/g, '[$&]'));
}
