import type {
  DuckDBDateValue,
  DuckDBListValue,
  DuckDBMapValue,
  DuckDBStructValue,
  DuckDBTimestampValue,
  DuckDBValue,
} from '@duckdb/node-api';
import { ExecutionError } from '../../errors.js';
import { type DataType, isNumeric } from '../../frame/data-type.js';
import { VECTOR_LAYOUT } from '../../frame/functions/vector.js';
import { duckdb } from './api.js';

const DAY_MS = 86_400_000;

interface StoredVector {
  size: number;
  indices: number[];
  values: number[];
}

/** A value from DuckDB as a plain JS one. */
export function toJs(value: DuckDBValue | undefined, type: DataType): unknown {
  if (value === null || value === undefined) return null;
  if (typeof type !== 'string') return nestedToJs(value, type);
  switch (type) {
    case 'bigint':
      if (Number.isSafeInteger(Number(value))) return Number(value);
      throw new ExecutionError(
        `The integer ${value} is too large for a JS number. Cast its column to string or double.`,
      );
    case 'date':
      return new Date((value as DuckDBDateValue).days * DAY_MS).toISOString().split('T')[0];
    case 'timestamp':
      return new Date(Math.floor(Number((value as DuckDBTimestampValue).micros) / 1000)).toISOString();
    case 'vector': {
      const { size, indices, values } = toJs(value, VECTOR_LAYOUT) as StoredVector;
      const dense = new Array<number>(size).fill(0);
      for (const [place, index] of indices.entries()) dense[index] = values[place] as number;
      return dense;
    }
    default:
      return value;
  }
}

function nestedToJs(value: DuckDBValue, type: Exclude<DataType, string>): unknown {
  if (type.kind === 'array') return (value as DuckDBListValue).items.map((item) => toJs(item, type.element));
  if (type.kind === 'struct') {
    const { entries } = value as DuckDBStructValue;
    return Object.fromEntries(type.fields.map((field) => [field.name, toJs(entries[field.name], field.type)]));
  }
  const keyText = (key: unknown): string => (typeof key === 'string' ? key : JSON.stringify(key));
  const { entries } = value as DuckDBMapValue;
  return Object.fromEntries(
    entries.map((entry) => [keyText(toJs(entry.key, type.key)), toJs(entry.value, type.value)]),
  );
}

/** The reverse of `toJs`, for a value known to fit its type. */
export function fromJs(value: unknown, type: DataType): DuckDBValue {
  const api = duckdb();
  if (value === null) return null;
  if (type === 'bigint') return BigInt(value as number);
  if (type === 'date') return api.dateValue(Date.parse(value as string) / DAY_MS);
  if (type === 'timestamp') return api.timestampValue(BigInt(Date.parse(value as string)) * 1000n);
  if (type === 'vector') return fromJs(storedVector(value as number[]), VECTOR_LAYOUT);
  if (typeof type === 'string') return (type === 'int' ? Number(value) : value) as DuckDBValue;
  if (type.kind === 'array') return api.listValue((value as unknown[]).map((item) => fromJs(item, type.element)));
  const object = value as Record<string, unknown>;
  if (type.kind === 'struct') {
    return api.structValue(
      Object.fromEntries(type.fields.map((field) => [field.name, fromJs(object[field.name], field.type)])),
    );
  }
  return api.mapValue(
    Object.entries(object).map(([key, item]) => ({
      key: fromJs(isNumeric(type.key) ? Number(key) : key, type.key),
      value: fromJs(item, type.value),
    })),
  );
}

export function storedVector(values: number[]): StoredVector {
  return { size: values.length, indices: values.map((_, index) => index), values };
}
