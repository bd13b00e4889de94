import type { Column } from '../frame/column.js';
import type { Schema } from '../frame/row-types.js';

/** What the start of a file shows, by which its edition is told. */
export interface Glimpse {
  /** Whether it has any of these columns. */
  has(...names: string[]): boolean;
  /** A column's first values, as text. */
  valuesOf(name: string): string[];
}

/** Values that could not be used as they stand, to be counted in a notice. */
export interface Oddity {
  readonly when: Column;
  /** A quicker test that is true wherever `when` is. Oddities that share one cost one test a row. */
  readonly suspect?: Column;
  /** The value to show as an example. */
  readonly value?: Column;
  /** Follows the count, as in `price(s) that are not amounts`. */
  readonly what: string;
  readonly outcome: string;
}

/** A column that is worked out from the file's own. */
export interface Derived {
  /** The file's columns that it needs. One that the file lacks is null. */
  readonly from: Schema;
  readonly value: Column;
  /** In terms of the file's columns. */
  readonly oddity?: Oddity;
}

/** One publisher's way to name and write a table's columns. */
export interface Edition {
  matches(file: Glimpse): boolean;
  /**
   * Where the table's columns come from: a column of the file, a derivation, or null where the edition has nothing of
   * the kind. One that is left out has the same name in the file.
   */
  readonly columns: Readonly<Record<string, string | Derived | null>>;
}

export interface TableLayout {
  /** What a row is, for messages: "product". */
  readonly noun: string;
  readonly schema: Schema;
  /** The first that matches is used. */
  readonly editions: readonly Edition[];
  /** The column that holds a product's id. */
  readonly id?: string;
  /** Whether that id identifies a row. */
  readonly uniqueIds?: boolean;
  /** For CSV with no header: the names of all its columns, if the first row is one that it knows. */
  readonly namesFor?: (firstRow: readonly string[]) => readonly string[] | undefined;
  /** In terms of the table's columns. */
  readonly oddities?: readonly Oddity[];
}
