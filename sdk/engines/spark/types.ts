import type { DataType } from '../../frame/data-type.js';
import { quoteName } from '../../frame/functions/spark-spelling.js';
import { VECTOR_LAYOUT } from '../../frame/functions/vector.js';

export function sqlType(type: DataType): string {
  if (type === 'vector') return sqlType(VECTOR_LAYOUT);
  if (typeof type === 'string') return type.toUpperCase();
  if (type.kind === 'array') return `ARRAY<${sqlType(type.element)}>`;
  if (type.kind === 'map') return `MAP<${sqlType(type.key)}, ${sqlType(type.value)}>`;
  return `STRUCT<${type.fields.map((field) => `${quoteName(field.name)}: ${sqlType(field.type)}`).join(', ')}>`;
}
