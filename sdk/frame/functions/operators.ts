import { widerType } from '../coercion.js';
import { isIntegral } from '../data-type.js';
import type { FunctionDefinition, SqlArgument } from '../function-definition.js';
import * as spark from './spark-spelling.js';

function infix(name: string, definition: Omit<FunctionDefinition, 'name'>): FunctionDefinition {
  const text = (left: unknown, right: unknown): string => `(${left} ${name} ${right})`;
  return { name, label: text, duckdb: text, spark: text, ...definition };
}

const COMPARISON = { takes: ['comparable', 'comparable'], returns: 'boolean' } as const;
const LOGIC = { takes: ['boolean', 'boolean'], returns: 'boolean' } as const;
const TEXT_TEST = { takes: ['string', 'string'], returns: 'boolean' } as const;
const ARITHMETIC: Omit<FunctionDefinition, 'name'> = {
  takes: ['number', 'number'],
  coerce: (left, right) => [widerType(left, right), widerType(left, right)],
  returns: (left) => left.type,
};

/** Spark would wrap an integer around in silence. */
function checked(sign: string, orNull: string): FunctionDefinition {
  const stop = `raise_error('Overflow in ${sign} of integers. Cast to bigint or double first.')`;
  const text = (a: string, b: string): string =>
    `coalesce(${orNull}(${a}, ${b}), CASE WHEN ${a} IS NOT NULL AND ${b} IS NOT NULL THEN ${stop} END)`;
  return infix(sign, {
    ...ARITHMETIC,
    spark: (left, right) =>
      isIntegral(left.type)
        ? spark.once(left, (a) => spark.once(right, (b) => text(a, b)))
        : `(${left} ${sign} ${right})`,
  });
}

export const EQUAL = infix('=', COMPARISON);
export const LESS = infix('<', COMPARISON);
export const LESS_OR_EQUAL = infix('<=', COMPARISON);
export const GREATER = infix('>', COMPARISON);
export const GREATER_OR_EQUAL = infix('>=', COMPARISON);
export const NULL_SAFE_EQUAL = infix('<=>', { ...COMPARISON, duckdb: (a, b) => `(${a} IS NOT DISTINCT FROM ${b})` });
export const AND = infix('AND', LOGIC);
export const OR = infix('OR', LOGIC);
export const PLUS = checked('+', 'try_add');
export const MINUS = checked('-', 'try_subtract');
export const MULTIPLY = checked('*', 'try_multiply');
export const MOD = infix('%', { ...ARITHMETIC, duckdb: (a, b) => `(${a} % nullif(${b}, 0))` });
export const DIVIDE = infix('/', {
  takes: ['double', 'double'],
  returns: 'double',
  duckdb: (a, b) => `(${a} / nullif(${b}, 0))`,
});

function unary(name: string, takes: 'any' | 'boolean', text: (value: unknown) => string): FunctionDefinition {
  return { name, takes: [takes], returns: 'boolean', label: text, duckdb: text, spark: text };
}

export const NOT = unary('not', 'boolean', (value) => `(NOT ${value})`);
export const IS_NULL = unary('isnull', 'any', (value) => `(${value} IS NULL)`);
export const IS_NOT_NULL = unary('isnotnull', 'any', (value) => `(${value} IS NOT NULL)`);

const inSql = (value: SqlArgument, ...list: SqlArgument[]): string =>
  list.length === 0 ? 'false' : `(${value} IN (${list.join(', ')}))`;

export const IN: FunctionDefinition = {
  name: 'isin',
  takes: ['same'],
  variadic: true,
  returns: 'boolean',
  label: (value, ...list) => `(${value} IN (${list.join(', ')}))`,
  duckdb: inSql,
  spark: inSql,
};

export const CONTAINS: FunctionDefinition = { name: 'contains', ...TEXT_TEST };
export const STARTS_WITH: FunctionDefinition = { name: 'startswith', ...TEXT_TEST, duckdb: 'starts_with' };
export const ENDS_WITH: FunctionDefinition = { name: 'endswith', ...TEXT_TEST, duckdb: 'ends_with' };
export const RLIKE: FunctionDefinition = { name: 'RLIKE', ...TEXT_TEST, duckdb: 'regexp_matches' };
export const LIKE: FunctionDefinition = {
  name: 'like',
  ...TEXT_TEST,
  label: (text, pattern) => `${text} LIKE ${pattern}`,
  duckdb: (text, pattern) => `(${text} LIKE ${pattern} ESCAPE '\\')`,
};
