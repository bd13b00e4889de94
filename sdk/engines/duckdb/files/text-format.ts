import type { DataType, Field } from '../../../frame/data-type.js';
import { quoteText } from '../../../frame/functions/spelling.js';
import type { Piece } from '../../text/piece.js';
import type { Cutting } from '../../text/pieces.js';
import { pathSql } from './path-sql.js';

/** A piece, written where DuckDB can read it. */
export interface PieceFile {
  readonly piece: Piece;
  readonly path: string;
}

/** One text file, seen as rows of cells that are still text. */
export interface TextRows extends Cutting {
  /**
   * Queries with a row for each record: `malformed`, and `c0`, `c1`, … for the fields. The quickest comes first. The
   * last one does not fail on any record.
   */
  cellQueries(file: PieceFile, fields: readonly Field[]): Promise<string[]>;
  /** SQL that reads a cell as the type, and fails where it does not fit. */
  valueSql(cell: string, type: DataType): string;
  /** Once the whole file is read. A file with nothing in it lacks no column. */
  has(name: string): boolean;
}

/** DuckDB's least, of which it makes buffers that are many times as large. */
const SHORTEST_LINE_LIMIT = 100_000;

export function lineLimit({ longest }: Piece): number {
  return Math.max(SHORTEST_LINE_LIMIT, longest + 2);
}

/** The table of a piece's cells, named `f0`, `f1`, …. */
export function csvTable({ piece, path }: PieceFile, width: number, delimiter: string, quote: string): string {
  const columns = Array.from({ length: width }, (_, index) => `f${index}: 'VARCHAR'`).join(', ');
  const limit = lineLimit(piece);
  return (
    `read_csv(${pathSql(path)}, columns = {${columns}}, delim = ${quoteText(delimiter)}, quote = '${quote}', escape = '${quote}', ` +
    "new_line = '\\n', header = false, auto_detect = false, allow_quoted_nulls = false, compression = 'none', " +
    `hive_partitioning = false, max_line_size = ${limit}, buffer_size = ${Math.max(8 << 20, 4 * limit)}`
  );
}
