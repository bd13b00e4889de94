import { arrayOf, type DataType, isStruct, mapOf } from '../../../frame/data-type.js';
import { notAnObject } from '../../text/faults.js';
import type { Database } from '../database.js';
import { MAX_LINE_BYTES, pathSql, type TextFile } from './local-file.js';
import { asJson, isFilled, jsonPointer } from './parse-cell.js';
import type { TextRows } from './text-format.js';

const SCALARS: Record<string, DataType> = {
  BOOLEAN: 'boolean',
  BIGINT: 'bigint',
  UBIGINT: 'bigint',
  HUGEINT: 'bigint',
  DOUBLE: 'double',
};

const IS_OBJECT = `regexp_matches(doc, '^\\s*\\{')`;

/** A file with an object on each line, in JSON or as a Python literal. */
export function jsonRows(database: Database, file: TextFile): TextRows {
  // No line of JSON holds this separator, so the CSV reader serves as a parallel reader of lines.
  const lines =
    `read_csv(${pathSql(file.plainPath)}, columns = {line: 'VARCHAR'}, delim = chr(1), quote = '', escape = '', header = false, ` +
    `auto_detect = false, strict_mode = false, compression = 'none', hive_partitioning = false, max_line_size = ${MAX_LINE_BYTES})`;
  const documents = `(SELECT line, ${asJson('line')} AS doc FROM ${lines})`;
  const object = `CASE WHEN ${IS_OBJECT} THEN doc WHEN doc IS NOT NULL THEN 'not an object' END`;

  return {
    async columns() {
      const [row] = await database.rows(`SELECT json_group_structure((${object})::JSON) FROM ${documents}`);
      const type = typeOfStructure(JSON.parse(String(row?.[0] ?? null)));
      return isStruct(type) ? [...type.fields] : [];
    },
    cellsSql(names) {
      const cells = `json_extract_string(${object}, [${names.map(jsonPointer).join(', ')}])`;
      const items = names.map((_, index) => `cells[${index + 1}] AS c${index}`);
      return `SELECT cells IS NOT NULL AS present, ${items.join(', ')} FROM (SELECT ${cells} AS cells FROM ${documents})`;
    },
    async has(name) {
      const [row] = await database.rows(`SELECT bool_or(json_exists(doc, ${jsonPointer(name)})) FROM ${documents}`);
      return row?.[0] !== false;
    },
    async findMalformed() {
      const [fault] = await database.rows(
        `SELECT number, line FROM (SELECT row_number() OVER () AS number, * FROM ${documents})
         WHERE ${isFilled('line')} AND NOT (json_valid(doc) AND ${IS_OBJECT}) LIMIT 1`,
      );
      return fault && notAnObject(`${file.path}, line ${fault[0]}`, String(fault[1]));
    },
    lineOf: async (record) => record,
  };
}

/** Values of mixed types are read as text. */
function typeOfStructure(structure: unknown): DataType {
  if (Array.isArray(structure)) return arrayOf(typeOfStructure(structure[0]));
  if (typeof structure !== 'object' || structure === null) return SCALARS[String(structure)] ?? 'string';
  const fields = Object.entries(structure).map(([name, inner]) => ({ name, type: typeOfStructure(inner) }));
  return fields.length > 0 ? { kind: 'struct', fields } : mapOf('string', 'string');
}
