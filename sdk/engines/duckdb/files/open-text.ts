import { join } from 'node:path';
import { DataError, ExecutionError } from '../../../errors.js';
import { commonType } from '../../../frame/coercion.js';
import type { Field } from '../../../frame/data-type.js';
import type { FileSource, TableQuery } from '../../../frame/engine.js';
import { withScratchFolder } from '../../../system/scratch.js';
import { badCell, noColumns } from '../../text/faults.js';
import type { Database } from '../database.js';
import { csvRows } from './csv-rows.js';
import { jsonRows } from './json-rows.js';
import { asPlainText, findUnreadableLine, type TextFile } from './local-file.js';
import { parseCell, registerPythonParser } from './parse-cell.js';
import type { TextRows } from './text-format.js';

interface Part {
  readonly file: TextFile;
  readonly rows: TextRows;
}

/** Parses text files into a table at once, so that a bad row is reported by the read and not by some later query. */
export function openText(database: Database, source: FileSource, paths: readonly string[]): Promise<TableQuery> {
  return withScratchFolder(async (folder) => {
    await registerPythonParser(database);
    const parts: Part[] = [];
    for (const [index, path] of paths.entries()) {
      const file = await asPlainText(path, join(folder, `${index}`));
      parts.push({
        file,
        rows: source.format === 'csv' ? await csvRows(database, file, source) : jsonRows(database, file),
      });
    }
    let fields = source.schema;
    try {
      fields ??= await ownColumns(parts);
      if (fields.length === 0) throw noColumns(source.path);
      return await load(database, parts, fields);
    } catch (error) {
      if (!(error instanceof ExecutionError)) throw error;
      for (const part of parts) {
        const fault =
          (await findUnreadableLine(part.file)) ??
          (await part.rows.findMalformed()) ??
          (await findBadCell(database, part, fields));
        if (fault) throw fault;
      }
      throw unexplained(source.path, error);
    }
  });
}

function unexplained(path: string, error: Error): DataError {
  return new DataError(
    `Cannot read ${path}: ${error.message.split('\n')[0]} Check its quotes, and that every line ends in the same way.`,
  );
}

async function ownColumns(parts: readonly Part[]): Promise<Field[]> {
  const fields = new Map<string, Field>();
  for (const { rows } of parts) {
    for (const { name, type } of await rows.columns()) {
      fields.set(name, { name, type: commonType(fields.get(name)?.type ?? 'void', type) ?? 'string' });
    }
  }
  return [...fields.values()];
}

async function load(database: Database, parts: readonly Part[], fields: readonly Field[]): Promise<TableQuery> {
  const cells = parts.map(({ rows }) => rows.cellsSql(fields.map(({ name }) => name))).join(' UNION ALL ');
  const values = fields.map(({ type }, index) => `${parseCell(`c${index}`, type)} AS value${index}`);
  // Kept as a column and dropped afterwards, because a WHERE would make DuckDB parse each line twice.
  const table = await database.store(`SELECT present, ${values.join(', ')} FROM (${cells})`);
  await database.rows(`DELETE FROM ${table} WHERE NOT present`);

  const [known = []] = await database.rows(
    `SELECT ${fields.map((_, index) => `count(value${index})`).join(', ')} FROM ${table}`,
  );
  const found: number[] = [];
  for (const [index, { name }] of fields.entries()) {
    const inSomePart = async (): Promise<boolean> =>
      (await Promise.all(parts.map(({ rows }) => rows.has(name)))).includes(true);
    if (known[index] || (await inSomePart())) found.push(index);
  }
  return {
    columns: found.map((index) => fields[index] as Field),
    sql: `SELECT ${found.map((index) => `value${index}`).join(', ')} FROM ${table}`,
  };
}

async function findBadCell(
  database: Database,
  { file, rows }: Part,
  fields: readonly Field[] = [],
): Promise<DataError | undefined> {
  for (const { name, type } of fields.filter((field) => field.type !== 'string')) {
    const [bad] = await database
      .rows(
        `SELECT record, c0 FROM (SELECT row_number() OVER () AS record, c0 FROM (${rows.cellsSql([name])}))
         WHERE try((${parseCell('c0', type)}) IS NULL) IS NULL LIMIT 1`,
      )
      .catch(() => []);
    if (bad) return badCell(`${file.path}, line ${await rows.lineOf(Number(bad[0]))}`, { name, type }, bad[1]);
  }
  return undefined;
}
