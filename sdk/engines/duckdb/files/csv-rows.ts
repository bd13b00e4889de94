import { createReadStream } from 'node:fs';
import { CsvError, type Options, parse } from 'csv-parse';
import { DataError } from '../../../errors.js';
import type { DataType, Field } from '../../../frame/data-type.js';
import type { FileSource } from '../../../frame/engine.js';
import { quoteText } from '../../../frame/functions/spelling.js';
import type { Database } from '../database.js';
import { MAX_LINE_BYTES, pathSql, type TextFile } from './local-file.js';
import { isFilled, parseCell } from './parse-cell.js';
import type { TextRows } from './text-format.js';

const SEPARATORS = [',', ';', '\t'];
const INFERRED: readonly DataType[] = ['int', 'bigint', 'double', 'boolean', 'date', 'timestamp'];

/** What a column's cells must look like to be given a type. A leading zero marks an id, which stays text. */
const LOOKS: Record<string, string> = {
  int: '[+-]?(0|[1-9]\\d*)',
  bigint: '[+-]?(0|[1-9]\\d*)',
  double: '[+-]?((0|[1-9]\\d{0,17})(\\.\\d*)?|\\.\\d+)([eE][+-]?\\d+)?|(?i)nan|-?inf(inity)?',
  boolean: '(?i)true|false',
  date: '\\d{4}-\\d\\d-\\d\\d',
  timestamp: '\\d{4}-\\d\\d-\\d\\d([ T].*)?',
};

interface CsvRecord {
  readonly cells: string[];
  readonly line: number;
}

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
    throw new DataError(
      `${path}, line ${line}: a quote opens and never closes. Inside a quoted cell, write a quote twice.`,
    );
  } finally {
    input.destroy();
  }
}

async function firstRecord(file: TextFile, delimiter: string): Promise<CsvRecord & { delimiter: string }> {
  for await (const record of records(file, { delimiter })) return { ...record, delimiter };
  return { cells: [], line: 1, delimiter };
}

export async function csvRows(database: Database, file: TextFile, source: FileSource): Promise<TextRows> {
  const { header = true, sep, schema } = source;
  const candidates = await Promise.all((sep ? [sep] : SEPARATORS).map((delimiter) => firstRecord(file, delimiter)));
  const {
    cells,
    line: firstLine,
    delimiter,
  } = candidates.reduce((best, next) => (next.cells.length > best.cells.length ? next : best));
  const names = cells.map((cell, index) => (header ? cell.trim() : schema?.[index]?.name) || `_c${index}`);

  const indexOf = (name: string): number => {
    const matches = names.filter((other) => other.toLowerCase() === name.toLowerCase());
    if (matches.length <= 1) return names.indexOf(matches[0] as string);
    throw new DataError(
      `${file.path}, line ${firstLine}: ${matches.length} columns are named "${name}". Rename all but one.`,
    );
  };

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
        if (record.cells.length === names.length) continue;
        return new DataError(
          `${file.path}, line ${record.line}: expected ${names.length} cell(s), as on line ${firstLine}, but found ${record.cells.length}. ` +
            'Start the file with its header, quote any cell that holds the separator, and double the quotes inside it.',
        );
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
    const fits = (type: DataType): string =>
      `bool_and(regexp_full_match(trim(${cell}), ${quoteText(LOOKS[type as string] as string)}) AND try(${parseCell(cell, type)}) IS NOT NULL) FILTER (${isFilled(cell)})`;
    return `list_position([${INFERRED.map(fits).join(', ')}], true)`;
  });
  const [positions = []] = await database.rows(`SELECT ${tests.join(', ')} FROM ${table}`);
  return names.map((name, index) => ({ name, type: INFERRED[Number(positions[index]) - 1] ?? 'string' }));
}
