import { arrayOf, type DataType, mapInnerTypes, type StructType, structOf } from '../data-type.js';
import { define, type Unary } from './define.js';

/**
 * How an engine holds a vector: the stored values and their places, from 0 and ascending. Every other
 * element is 0, so a one-hot vector costs one entry whatever its size.
 */
export const VECTOR_LAYOUT: StructType = structOf({ size: 'int', indices: arrayOf('int'), values: arrayOf('double') });

/** In a file a vector is a plain array, which any tool can read and every feature accepts. */
export function withoutVectors(type: DataType): DataType {
  return type === 'vector' ? arrayOf('double') : mapInnerTypes(type, withoutVectors);
}

export const vectorToArray: Unary<'vector_to_array', number[] | null> = define({
  name: 'vector_to_array',
  takes: ['vector'],
  coerce: () => [arrayOf('double')],
  returns: arrayOf('double'),
  duckdb: (values) => `${values}`,
  spark: (values) => `${values}`,
});

export const arrayToVector: Unary<'array_to_vector', number[] | null> = define({
  name: 'array_to_vector',
  takes: ['vector'],
  returns: 'vector',
  duckdb: (vector) => `${vector}`,
  spark: (vector) => `${vector}`,
});
