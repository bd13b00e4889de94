import { type DataType, isStruct, itemType } from '../../frame/data-type.js';
import type { Literal } from '../../frame/expression.js';
import { quoteText } from '../../frame/functions/spelling.js';
import { VECTOR_LAYOUT } from '../../frame/functions/vector.js';
import { sqlType } from './types.js';
import { storedVector } from './values.js';

export function literalSql({ value, type }: Pick<Literal, 'value' | 'type'>): string {
  if (value === null) return `NULL::${sqlType(type)}`;
  if (type === 'string') return quoteText(value as string);
  if (type === 'boolean') return `${value}`;
  if (type === 'int' || type === 'bigint') return `(${value})::${sqlType(type)}`;
  if (typeof value !== 'object') return `${quoteText(String(value))}::${sqlType(type)}`;
  // As JSON, a large value is one token for the parser, where a list of literals would be thousands.
  return `from_json_strict(${quoteText(jsonText(value, type))}, ${jsonStructure(type)})`;
}

/** The type, as `from_json` takes it. */
export function jsonStructure(type: DataType): string {
  return quoteText(JSON.stringify(sqlType(type)));
}

function jsonText(value: unknown, type: DataType): string {
  if (value === null) return 'null';
  if (type === 'vector') return jsonText(storedVector(value as number[]), VECTOR_LAYOUT);
  if (typeof value === 'string') return JSON.stringify(value.replace(/\p{Surrogate}/gu, '\ufffd'));
  // DuckDB's JSON has NaN and Infinity.
  if (typeof value !== 'object') return String(value);
  if (Array.isArray(value)) return `[${value.map((item) => jsonText(item, itemType(type))).join(',')}]`;
  const entries = Object.entries(value).map(([key, item]) => {
    const inner = isStruct(type) ? (type.fields.find(({ name }) => name === key)?.type as DataType) : itemType(type);
    return `${JSON.stringify(key)}:${jsonText(item, inner)}`;
  });
  return `{${entries.join(',')}}`;
}
