import { DataError } from '../../errors.js';
import type { FileSource } from '../../frame/engine.js';

const SEPARATORS = [',', ';', '\t'];

export interface CsvRecord {
  readonly cells: string[];
  readonly line: number;
}

export interface CsvHeader {
  readonly delimiter: string;
  /** The line of the first record, which is the header if there is one. */
  readonly line: number;
  readonly names: readonly string[];
  /** A column's place, in any letter case, or -1. */
  indexOf(name: string): number;
}

/** Takes the separator that splits the first record most, and names the columns. */
export async function readHeader(
  path: string,
  { header = true, sep, schema }: FileSource,
  firstRecord: (delimiter: string) => Promise<CsvRecord>,
): Promise<CsvHeader> {
  const candidates = await Promise.all(
    (sep ? [sep] : SEPARATORS).map(async (delimiter) => ({ delimiter, ...(await firstRecord(delimiter)) })),
  );
  const { cells, line, delimiter } = candidates.reduce((best, next) =>
    next.cells.length > best.cells.length ? next : best,
  );
  const names = cells.map((cell, index) => (header ? cell.trim() : schema?.[index]?.name) || `_c${index}`);
  const indexOf = (name: string): number => {
    const matches = names.filter((other) => other.toLowerCase() === name.toLowerCase());
    if (matches.length <= 1) return names.indexOf(matches[0] as string);
    throw new DataError(`${path}, line ${line}: ${matches.length} columns are named "${name}". Rename all but one.`);
  };
  return { delimiter, line, names, indexOf };
}

/** What a column's cells must look like to be given a type, narrowest first. A leading zero marks an id, which stays text. */
export const LOOKS = [
  ['int', '[+-]?(0|[1-9]\\d*)'],
  ['bigint', '[+-]?(0|[1-9]\\d*)'],
  ['double', '[+-]?((0|[1-9]\\d{0,17})(\\.\\d*)?|\\.\\d+)([eE][+-]?\\d+)?|(?i)nan|-?inf(inity)?'],
  ['boolean', '(?i)true|false'],
  ['date', '\\d{4}-\\d\\d-\\d\\d'],
  ['timestamp', '\\d{4}-\\d\\d-\\d\\d([ T].*)?'],
] as const;
