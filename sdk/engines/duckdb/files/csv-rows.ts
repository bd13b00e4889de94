import { createReadStream } from 'node:fs';
import { CsvError, type Options, parse } from 'csv-parse';
import type { Field } from '../../../frame/data-type.js';
import type { FileSource } from '../../../frame/engine.js';
import { quoteText } from '../../../frame/functions/spelling.js';
import { type CsvRecord, LOOKS, readHeader } from '../../text/csv-header.js';
import { unclosedQuote, wrongCellCount } from '../../text/faults.js';
import type { Database } from '../database.js';
import { MAX_LINE_BYTES, pathSql, type TextFile } from './local-file.js';
import { isFilled, parseCell } from './parse-cell.js';
import type { TextRows } from './text-format.js';

/** DuckDB reads the rows. This slower parser reads the header, and finds the line of a fault, which DuckDB miscounts. */
async function* records({ path, plainPath }: TextFile, options: Options): AsyncGenerator<CsvRecord> {
  const input = createReadStream(plainPath);
  const parser = parse({
    bom: true,
    record_delimiter: ['\r\n', '\n', '\r'],
    relax_column_count: true,
    relax_quotes: true,
    max_record_size: MAX_LINE_BYTES,
    ...options,
  });
  let line = 1;
  try {
    for await (const cells of input.pipe(parser) as AsyncIterable<string[]>) {
      if (cells.length > 1 || cells[0] !== '') yield { cells, line };
      line += cells.join().split(/\r\n|\r|\n/).length;
    }
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    throw unclosedQuote(`${path}, line ${line}`);
  } finally {
    input.destroy();
  }
}

async function firstRecord(file: TextFile, delimiter: string): Promise<CsvRecord> {
  for await (const record of records(file, { delimiter })) return record;
  return { cells: [], line: 1 };
}

export async function csvRows(database: Database, file: TextFile, source: FileSource): Promise<TextRows> {
  const { header = true } = source;
  const layout = await readHeader(file.path, source, (delimiter) => firstRecord(file, delimiter));
  const { names, line: firstLine, delimiter, indexOf } = layout;

  const table =
    names.length === 0
      ? '(SELECT 1 WHERE false)'
      : `read_csv(${pathSql(file.plainPath)}, columns = {${names.map((_, index) => `f${index}: 'VARCHAR'`).join(', ')}}, ` +
        `header = ${header}, skip = ${firstLine - 1}, delim = ${quoteText(delimiter)}, quote = '"', escape = '"', auto_detect = false, ` +
        `allow_quoted_nulls = false, compression = 'none', hive_partitioning = false, max_line_size = ${MAX_LINE_BYTES})`;

  return {
    columns: async () =>
      source.inferSchema && names.length > 0
        ? inferTypes(database, table, names)
        : names.map((name) => ({ name, type: 'string' })),
    cellsSql(wanted) {
      const items = wanted.map(
        (name, index) => `${indexOf(name) < 0 ? 'NULL::VARCHAR' : `f${indexOf(name)}`} AS c${index}`,
      );
      return `SELECT true AS present, ${items.join(', ')} FROM ${table}`;
    },
    has: async (name) => names.length === 0 || indexOf(name) >= 0,
    async findMalformed() {
      for await (const record of records(file, { delimiter })) {
        if (record.cells.length !== names.length)
          return wrongCellCount(`${file.path}, line ${record.line}`, layout, `${record.cells.length}`);
      }
      return undefined;
    },
    async lineOf(wanted) {
      let number = header ? -1 : 0;
      for await (const { line } of records(file, { delimiter })) if (++number === wanted) return line;
      return wanted;
    },
  };
}

async function inferTypes(database: Database, table: string, names: readonly string[]): Promise<Field[]> {
  const tests = names.map((_, index) => {
    const cell = `f${index}`;
    const fits = ([type, look]: (typeof LOOKS)[number]): string =>
      `bool_and(regexp_full_match(trim(${cell}), ${quoteText(look)}) AND try(${parseCell(cell, type)}) IS NOT NULL) FILTER (${isFilled(cell)})`;
    return `list_position([${LOOKS.map(fits).join(', ')}], true)`;
  });
  const [positions = []] = await database.rows(`SELECT ${tests.join(', ')} FROM ${table}`);
  return names.map((name, index) => ({ name, type: LOOKS[Number(positions[index]) - 1]?.[0] ?? 'string' }));
}
