import { DataError, ExecutionError } from '../../../errors.js';
import type { FileSource, TableQuery } from '../../../frame/engine.js';
import { quoteName } from '../../../frame/functions/spark-spelling.js';
import type { Connection } from '../connection.js';
import { sqlType } from '../types.js';
import { openText } from './open-text.js';
import { readView, storageError } from './storage.js';

export async function openFile(connection: Connection, source: FileSource): Promise<TableQuery> {
  try {
    return await (source.format === 'parquet' ? openParquet(connection, source.path) : openText(connection, source));
  } catch (error) {
    throw storageError('read', source.path, error);
  }
}

async function openParquet(connection: Connection, path: string): Promise<TableQuery> {
  const view = await readView(connection, 'parquet', path, { options: { mergeSchema: 'true' } }).catch(
    (error: unknown) => {
      const cause = error instanceof ExecutionError ? `${error.cause}` : '';
      if (/UNABLE_TO_INFER_SCHEMA/.test(cause))
        throw new DataError(`The folder ${path} holds no data files. Check the path.`);
      if (!/CANNOT_READ_FILE_FOOTER|not a Parquet file|thrown in awaitResult/.test(cause)) throw error;
      throw new DataError(`${path} is not a Parquet file, or is a damaged or cut-off one. Write or download it again.`);
    },
  );
  const columns = await connection.columns(view);
  const items = columns.map(({ name, type }, index) => `CAST(${quoteName(name)} AS ${sqlType(type)}) AS c${index}`);
  return { columns, sql: `SELECT ${items.join(', ')} FROM ${view}` };
}
