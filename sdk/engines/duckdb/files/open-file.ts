import { DataError, ExecutionError } from '../../../errors.js';
import type { FileSource, TableQuery } from '../../../frame/engine.js';
import { quoteName } from '../../../frame/functions/spelling.js';
import { filesAt } from '../../../system/part-files.js';
import type { Database } from '../database.js';
import { nearestType, sqlType } from '../types.js';
import { firstBytes, pathSql } from './local-file.js';

export async function openFile(database: Database, source: FileSource): Promise<TableQuery> {
  const paths = await filesAt(source.path);
  if (source.format === 'parquet') return openParquet(database, source.path, paths);
  const { openText } = await import('./open-text.js');
  return openText(database, source, paths);
}

async function openParquet(database: Database, path: string, paths: readonly string[]): Promise<TableQuery> {
  for (const part of paths) {
    if (`${await firstBytes(part)}` !== 'PAR1')
      throw new DataError(`${part} is not a Parquet file. Check its format and its name.`);
  }
  const table = `read_parquet([${paths.map(pathSql).join(', ')}], hive_partitioning = false, union_by_name = ${paths.length > 1})`;
  try {
    const result = await database.connected((connection) => connection.run(`FROM ${table} LIMIT 0`));
    const columns = result.columnNames().map((name, index) => ({ name, type: nearestType(result.columnType(index)) }));
    const items = columns.map(({ name, type }) => `CAST(${quoteName(name)} AS ${sqlType(type)})`);
    return { columns, sql: `SELECT ${items.join(', ')} FROM ${table}` };
  } catch (error) {
    if (!(error instanceof ExecutionError)) throw error;
    throw new DataError(`${path} is a damaged or cut-off Parquet file (${error.message}). Write or download it again.`);
  }
}
