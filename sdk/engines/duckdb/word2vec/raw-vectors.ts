// The bytes of DuckDB's vectors, as its C API lays them out. The client library, whose version is pinned, keeps them private.

import type { DuckDBListVector, DuckDBVarCharVector } from '@duckdb/node-api';

export interface RawVector {
  /** Four for each item. Those of a null item mean nothing. */
  readonly entries: Int32Array;
  isValid(index: number): boolean;
}

interface PrivateFields {
  readonly dataView: DataView;
  readonly entryData: BigUint64Array;
  readonly validity: { itemValid(index: number): boolean };
}

/** An item is a 64-bit offset into the child vector, and a 64-bit length. */
export const rawList = (vector: DuckDBListVector): RawVector => rawVector(vector, 'entryData');

/** An item is a length, and then either the text or a pointer to it. */
export const rawStrings = (vector: DuckDBVarCharVector): RawVector => rawVector(vector, 'dataView');

function rawVector(vector: object, field: 'dataView' | 'entryData'): RawVector {
  const { [field]: data, validity } = vector as PrivateFields;
  return {
    entries: new Int32Array(data.buffer, data.byteOffset, data.byteLength / 4),
    isValid: (index) => validity.itemValid(index),
  };
}
