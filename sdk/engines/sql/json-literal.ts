import { type DataType, isStruct, itemType } from '../../frame/data-type.js';
import { VECTOR_LAYOUT } from '../../frame/functions/vector.js';
import { storedVector } from '../collected.js';

/** A value as JSON, with NaN and Infinity, which both engines read. A large value is then one token for a SQL parser. */
export function jsonText(value: unknown, type: DataType): string {
  if (value === null) return 'null';
  if (type === 'vector') return jsonText(storedVector(value as number[]), VECTOR_LAYOUT);
  if (typeof value === 'string') return JSON.stringify(value.replace(/\p{Surrogate}/gu, '\ufffd'));
  if (typeof value !== 'object') return String(value);
  if (Array.isArray(value)) return `[${value.map((item) => jsonText(item, itemType(type))).join(',')}]`;
  const entries = Object.entries(value).map(([key, item]) => {
    const inner = isStruct(type) ? (type.fields.find(({ name }) => name === key)?.type as DataType) : itemType(type);
    return `${JSON.stringify(key)}:${jsonText(item, inner)}`;
  });
  return `{${entries.join(',')}}`;
}
