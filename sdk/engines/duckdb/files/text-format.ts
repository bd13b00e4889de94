import type { DataError } from '../../../errors.js';
import type { Field } from '../../../frame/data-type.js';

/** One text file, seen as rows of cells that are still text. */
export interface TextRows {
  /** The file's own columns, for when no schema is given. */
  columns(): Promise<Field[]>;
  /** A query with a row for each record: `present`, which is false for a blank line, and `c0`, `c1`, … for the names. */
  cellsSql(names: readonly string[]): string;
  /** A file with nothing in it lacks no column. */
  has(name: string): Promise<boolean>;
  /** The first place at which the file is not in this format at all. */
  findMalformed(): Promise<DataError | undefined>;
  /** The line on which a record, counted from 1, starts. */
  lineOf(record: number): Promise<number>;
}
