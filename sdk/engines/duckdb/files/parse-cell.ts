import { arrayOf, type DataType, innerTypes, isIntegral, isStruct, mapOf } from '../../../frame/data-type.js';
import { lambda, once, quoteName, quoteText } from '../../../frame/functions/spelling.js';
import { pythonLiteralToJson } from '../../text/python-literal.js';
import { duckdb } from '../api.js';
import { castSql } from '../casts.js';
import type { Database } from '../database.js';
import { jsonStructure } from '../literals.js';
import { sqlType } from '../types.js';

const registrations = new WeakMap<Database, Promise<void>>();

/** Gives DuckDB the function that `asJson` falls back on. Text that it cannot read passes through, to fail as JSON. */
export function registerPythonParser(database: Database): Promise<void> {
  const { DuckDBScalarFunction, VARCHAR } = duckdb();
  const convert = (text: unknown): string | null => {
    try {
      return text === null ? null : pythonLiteralToJson(String(text));
    } catch {
      return String(text);
    }
  };
  const registration =
    registrations.get(database) ??
    database.connected(async (connection) =>
      connection.registerScalarFunction(
        DuckDBScalarFunction.create({
          name: 'python_to_json',
          parameterTypes: [VARCHAR],
          returnType: VARCHAR,
          mainFunction: (_, input, output) => {
            input.visitColumnValues(0, (text, row) => output.setItem(row, convert(text)));
            output.flush();
          },
        }),
      ),
    );
  registrations.set(database, registration);
  return registration;
}

export const isFilled = (text: string): string => `regexp_matches(${text}, '\\S')`;

/** JSON for text that is JSON or a Python literal. Most literals only need their quotes swapped, and stay in the engine. */
export function asJson(text: string): string {
  const swapped = `replace(${text}, '''', '"')`;
  return (
    `CASE WHEN json_valid(${text}) THEN ${text} ` +
    `WHEN NOT contains(${text}, '"') AND NOT contains(${text}, '\\') AND json_valid(${swapped}) THEN ${swapped} ` +
    `WHEN ${isFilled(text)} THEN python_to_json(${text}) END`
  );
}

export function jsonPointer(key: string): string {
  return quoteText(`/${key.replaceAll('~', '~0').replaceAll('/', '~1')}`);
}

/** SQL that reads a cell's text as the type, and fails where it does not fit. A blank cell is null, unless it is a string. */
export function parseCell(text: string, type: DataType): string {
  if (type === 'string') return text;
  if (type === 'vector') return castSql(parseCell(text, arrayOf('double')), arrayOf('double'), type);
  // pandas has NaN for a missing value of any type.
  if (typeof type !== 'string') return parseNested(asJson(`nullif(nullif(${text}, 'nan'), 'NaN')`), type);
  // DuckDB would round 1.5 to an integer, and read 0x10 and 1_000 as numbers.
  const checked = isIntegral(type)
    ? `CASE WHEN regexp_full_match(${text}, '\\s*[+-]?\\d+(\\.0*)?\\s*') THEN ${text} ELSE '?' END`
    : `replace(${text}, '_', '?')`;
  const zoned = type === 'timestamp' ? '::TIMESTAMPTZ' : '';
  return `CAST((CASE WHEN ${isFilled(text)} THEN ${checked} END)${zoned} AS ${sqlType(type)})`;
}

function holdsOnlyText(type: DataType): boolean {
  return typeof type === 'string' ? type === 'string' : !isStruct(type) && innerTypes(type).every(holdsOnlyText);
}

function parseNested(json: string, type: Exclude<DataType, string>): string {
  const read = (as: DataType): string => `from_json_strict(${json}, ${jsonStructure(as)})`;
  if (holdsOnlyText(type)) return read(type);
  if (type.kind === 'array')
    return `list_transform(${read(arrayOf('string'))}, ${lambda((item) => parseCell(item, type.element))})`;
  const entries = read(mapOf('string', 'string'));
  if (type.kind === 'map') {
    const entry = lambda(
      (each) => `(${parseCell(`${each}.key`, type.key)}, ${parseCell(`${each}.value`, type.value)})`,
    );
    return `map_from_entries(list_transform(map_entries(${entries}), ${entry}))`;
  }
  return once(entries, (object) => {
    const fields = type.fields.map((field) => {
      const value = once(`map_extract_value(${object}, ${quoteText(field.name)})`, (text) =>
        parseCell(text, field.type),
      );
      return `${quoteName(field.name)}: ${value}`;
    });
    return `CASE WHEN ${object} IS NOT NULL THEN {${fields.join(', ')}} END`;
  });
}
