import { quoteName, quoteText } from '../../../frame/functions/spelling.js';
import { spellingsOf } from '../../text/column-names.js';
import { jsonSplitter } from '../../text/json-splitter.js';
import { keysOf, objectsIn } from '../../text/survey.js';
import type { Database } from '../database.js';
import { asJson, jsonPointer, parseCell } from './parse-cell.js';
import { pathSql } from './path-sql.js';
import { csvTable, lineLimit, type PieceFile, type TextRows } from './text-format.js';

/** A table with each record of a piece as `doc`, in JSON where it was a Python literal. */
export function documentsOf(file: PieceFile): string {
  // No line of JSON holds this separator, so the CSV reader serves as a parallel reader of lines.
  return `(SELECT ${asJson('f0')} AS doc FROM ${csvTable(file, 1, '\x01', '')}, strict_mode = false))`;
}

/** A file of objects, in JSON or as Python literals. */
export function jsonRows(database: Database, head: Buffer): TextRows {
  const keys = new Set<string>();
  let isEmpty = true;

  /** The first records of a piece nearly always show every key that is wanted. */
  const learnKeys = async (file: PieceFile, names: readonly string[]): Promise<void> => {
    for (const key of keysOf(objectsIn(file.piece))) keys.add(key);
    if (names.every((name) => spellingsOf(name, keys).length > 0)) return;
    const rows = await database.rows(`SELECT DISTINCT unnest(try(json_keys(doc))) FROM ${documentsOf(file)}`);
    for (const [key] of rows) keys.add(String(key));
  };

  return {
    splitter: jsonSplitter(head),
    async cellQueries(file, fields) {
      const names = fields.map(({ name }) => name);
      isEmpty = false;
      await learnKeys(file, names);
      // Where keys differ only in case and each is asked for, each is its own column.
      const spellings = names.map((name) => {
        const found = spellingsOf(name, keys).filter((key) => key === name || !names.includes(key));
        return found.length > 0 ? found : [name];
      });
      const read = [...new Set(spellings.flat())];
      // pandas leaves a bare NaN for missing text. Only the slower query can tell that from the word in quotes.
      const items = (cellOf: (key: string) => string, atNan: (key: string) => string): string =>
        spellings
          .map((each, index) => {
            const textOf = (key: string): string =>
              `CASE WHEN ${cellOf(key)} IN ('NaN', 'nan') THEN ${atNan(key)} ELSE ${cellOf(key)} END`;
            return `coalesce(${each.map(fields[index]?.type === 'string' ? textOf : cellOf).join(', ')}) AS c${index}`;
          })
          .join(', ');

      const cellOf = (key: string): string => `cells[${read.indexOf(key) + 1}]`;
      const anyForm =
        `SELECT cells IS NULL AS malformed, ${items(cellOf, (key) => `if(json_type(doc, ${jsonPointer(key)}) = 'VARCHAR', ${cellOf(key)}, NULL)`)} ` +
        `FROM (SELECT doc, try(json_extract_string(doc, [${read.map(jsonPointer).join(', ')}])) AS cells FROM ${documentsOf(file)})`;
      if (/^\s*\{\s*u?'/.test(file.piece.textOf(0))) return [anyForm];
      const onlyJson =
        `SELECT false AS malformed, ${items(quoteName, () => "error('NaN')")} FROM read_json(${pathSql(file.path)}, ` +
        `columns = {${read.map((key) => `${quoteText(key)}: 'VARCHAR'`).join(', ')}}, format = 'newline_delimited', records = true, ` +
        `compression = 'uncompressed', hive_partitioning = false, maximum_object_size = ${lineLimit(file.piece)})`;
      return [onlyJson, anyForm];
    },
    valueSql: parseCell,
    has: (name) => isEmpty || spellingsOf(name, keys).length > 0,
  };
}
