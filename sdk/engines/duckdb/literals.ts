import type { DataType } from '../../frame/data-type.js';
import type { Literal } from '../../frame/expression.js';
import { quoteText } from '../../frame/functions/spelling.js';
import { jsonText } from '../sql/json-literal.js';
import { sqlType } from './types.js';

export function literalSql({ value, type }: Pick<Literal, 'value' | 'type'>): string {
  if (value === null) return `NULL::${sqlType(type)}`;
  if (type === 'string') return quoteText(value as string);
  if (type === 'boolean') return `${value}`;
  if (type === 'int' || type === 'bigint') return `(${value})::${sqlType(type)}`;
  if (typeof value !== 'object') return `${quoteText(String(value))}::${sqlType(type)}`;
  return `from_json_strict(${quoteText(jsonText(value, type))}, ${jsonStructure(type)})`;
}

/** The type, as `from_json` takes it. */
export function jsonStructure(type: DataType): string {
  return quoteText(JSON.stringify(sqlType(type)));
}
