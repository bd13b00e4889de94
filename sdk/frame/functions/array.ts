import { commonType, mergeTypes, widerType } from '../coercion.js';
import type { Column, ColumnOrName, InputValue, Operand, OperandReads, OperandValue, Reads } from '../column.js';
import { arrayOf, type DataType, isArray, isIntegral, isMap, itemType } from '../data-type.js';
import type { FunctionDefinition } from '../function-definition.js';
import type { Applied, Argument, ItemOf, Known } from '../value-types.js';
import { ALL_NAMES, type ColumnOrNumber, define, type OfColumns, type Unary, type WithValues } from './define.js';
import { coerceLookup } from './item.js';
import { lambda, once } from './spelling.js';

type Element = Known<ItemOf<Argument>>;
type TwoArrays<Label extends string, Result> = OfColumns<Label, Result, [first: ColumnOrName, second: ColumnOrName]>;
type Traits = Omit<FunctionDefinition, 'name'>;

const OF_ARRAY: Traits = { takes: ['array'], returns: (list) => list.type };

const WITH_ELEMENT: Traits = {
  ...OF_ARRAY,
  takes: ['array', 'any'],
  coerce: (list, value) => {
    const element = widerType(itemType(list), value);
    return [element && arrayOf(element), element];
  },
};

const WITH_ARRAY: Traits = {
  ...OF_ARRAY,
  takes: ['array', 'array'],
  coerce: (a, b) => [widerType(a, b), widerType(a, b)],
};

const isKnown = (): string => lambda((x) => `${x} IS NOT NULL`);

/** Keeps the first of each value, null included. DuckDB's own drops nulls and the order. */
const distinctSql = (list: string): string =>
  once(list, (all) => `list_filter(${all}, lambda item, place: list_position(${all}, item) = place)`);

/** An array of the columns' values. */
export const array: OfColumns<'array', Argument[]> = define(
  {
    name: 'array',
    takes: ['same'],
    required: 0,
    variadic: true,
    returns: (...items) =>
      arrayOf(
        mergeTypes(
          items.map(({ type }) => type),
          commonType,
        ) ?? 'void',
      ),
    duckdb: (...items) => (items.length > 0 ? `[${items.join(', ')}]` : '[]::INTEGER[]'),
  },
  ALL_NAMES,
);

/** The number of elements in an array or a map. Null for null. */
export const size: Unary<'size', number | null> = define({
  name: 'size',
  aliases: ['cardinality', 'array_size'],
  takes: ['any'],
  coerce: (type) => [isArray(type) || isMap(type) ? type : undefined],
  returns: 'int',
  duckdb: (value) => `${isMap(value.type) ? 'cardinality' : 'len'}(${value})`,
});

/** An array's element, counted from 1 or from the end when negative, or a map's value. Null where there is none. */
export const elementAt: WithValues<'element_at', ItemOf<Argument> | null, [key: Operand]> = define({
  name: 'element_at',
  aliases: ['try_element_at'],
  takes: ['any', 'any'],
  coerce: coerceLookup,
  returns: (container) => itemType(container.type),
  duckdb: (container, key) => {
    if (isMap(container.type)) return `map_extract_value(${container}, ${key})`;
    return `list_extract(${container}, ${once(key, (index) => fromOne(index, 'element_at'))})`;
  },
});

function fromOne(index: unknown, name: string): string {
  return `CASE WHEN ${index} = 0 THEN error('${name}() counts from 1, but got the index 0. Use 1 for the first element.') ELSE ${index} END`;
}

/** Null where the value is not found and the array holds a null. */
export const arrayContains: WithValues<'array_contains', boolean | null, [value: Operand]> = define({
  name: 'array_contains',
  ...WITH_ELEMENT,
  returns: 'boolean',
  duckdb: (list, value) =>
    once(
      list,
      (all) => `(list_contains(${all}, ${value}) OR CASE WHEN list_count(${all}) = len(${all}) THEN false END)`,
    ),
});

/** Where the value first stands, counted from 1, or 0. */
export const arrayPosition: WithValues<'array_position', number | null, [value: Operand]> = define({
  name: 'array_position',
  ...WITH_ELEMENT,
  returns: 'bigint',
  duckdb: (list, value) =>
    once(
      list,
      (all) =>
        `CASE WHEN ${all} IS NOT NULL AND ${value} IS NOT NULL THEN coalesce(list_position(${all}, ${value}), 0) END`,
    ),
});

export const arrayRemove: WithValues<'array_remove', Argument, [value: Operand]> = define({
  name: 'array_remove',
  ...WITH_ELEMENT,
  duckdb: (list, value) =>
    once(
      value,
      (gone) =>
        `CASE WHEN ${gone} IS NOT NULL THEN list_filter(${list}, ${lambda((x) => `${x} IS DISTINCT FROM ${gone}`)}) END`,
    ),
});

export const arrayDistinct: Unary<'array_distinct', Argument> = define({
  name: 'array_distinct',
  ...OF_ARRAY,
  duckdb: (list) => distinctSql(`${list}`),
});

/** The array without its nulls. */
export const arrayCompact: Unary<'array_compact', Element[] | null> = define({
  name: 'array_compact',
  ...OF_ARRAY,
  duckdb: (list) => `list_filter(${list}, ${isKnown()})`,
});

export const arrayUnion: TwoArrays<'array_union', Argument> = define(
  { name: 'array_union', ...WITH_ARRAY, duckdb: (a, b) => distinctSql(`(${a} || ${b})`) },
  ALL_NAMES,
);

const membership = (name: string, test: string): FunctionDefinition => ({
  name,
  ...WITH_ARRAY,
  duckdb: (a, b) =>
    once(b, (other) => {
      const kept = `list_filter(${a}, ${lambda((x) => `list_position(${other}, ${x}) ${test}`)})`;
      return `CASE WHEN ${other} IS NOT NULL THEN ${distinctSql(kept)} END`;
    }),
});

export const arrayIntersect: TwoArrays<'array_intersect', Argument> = define(
  membership('array_intersect', 'IS NOT NULL'),
  ALL_NAMES,
);

export const arrayExcept: TwoArrays<'array_except', Argument> = define(
  membership('array_except', 'IS NULL'),
  ALL_NAMES,
);

const extreme = (end: string): FunctionDefinition => ({
  name: `array_${end}`,
  takes: ['array'],
  returns: (list) => itemType(list.type),
  duckdb: `list_${end}`,
});

export const arrayMin: Unary<'array_min', ItemOf<Argument> | null> = define(extreme('min'));
export const arrayMax: Unary<'array_max', ItemOf<Argument> | null> = define(extreme('max'));

/** Joins the elements as text, skipping nulls. */
export const arrayJoin: WithValues<'array_join', string | null, [separator: string]> = define({
  name: 'array_join',
  takes: ['array', 'string'],
  constants: [1],
  coerce: () => [arrayOf('string'), 'string'],
  returns: 'string',
  duckdb: (list, separator) => `array_to_string(list_filter(${list}, ${isKnown()}), ${separator})`,
});

/** Sorts, with nulls as the smallest values. */
export const sortArray: WithValues<'sort_array', Argument, [ascending?: boolean]> = define({
  name: 'sort_array',
  ...OF_ARRAY,
  takes: ['array', 'boolean'],
  defaults: [true],
  constants: [1],
  duckdb: (list, ascending) =>
    `list_sort(${list}, ${ascending.constant ? `'ASC', 'NULLS FIRST'` : `'DESC', 'NULLS LAST'`})`,
});

/** `length` elements from `start`, which counts from 1, or from the end when negative. */
export const slice: WithValues<'slice', Argument, [start: Column | number, length: Column | number]> = define({
  name: 'slice',
  ...OF_ARRAY,
  takes: ['array', 'int', 'int'],
  duckdb: (list, start, count) =>
    once(list, (all) =>
      once(
        `CASE WHEN ${start} < 0 THEN len(${all}) + ${start} + 1 ELSE ${fromOne(start, 'slice')} END`,
        (from) =>
          `list_slice(${all}, ${from}, CASE WHEN ${from} < 1 THEN 0 WHEN ${count} < 0 THEN error('slice() needs a length of 0 or more.') ELSE ${from} + ${count} - 1 END)`,
      ),
    ),
});

/** Joins an array of arrays into one. Null if any of them is null. */
export const flatten: Unary<'flatten', Element | null> = define({
  name: 'flatten',
  takes: ['array'],
  coerce: (type) => [isArray(itemType(type)) ? type : undefined],
  returns: (list) => itemType(list.type),
  duckdb: (list) =>
    once(list, (all) => `CASE WHEN len(list_filter(${all}, ${isKnown()})) = len(${all}) THEN flatten(${all}) END`),
});

/** The integers from `start` to `stop`, both included. */
export const sequence: OfColumns<
  'sequence',
  number[] | null,
  [start: ColumnOrNumber, stop: ColumnOrNumber, step?: ColumnOrNumber] & ColumnOrNumber[]
> = define(
  {
    name: 'sequence',
    takes: ['same', 'same', 'same'],
    required: 2,
    coerce: (...types) => types.map((type) => (isIntegral(type) ? type : undefined)),
    returns: (start) => arrayOf(start.type),
    duckdb: (start, stop, step) =>
      `generate_series(${start}, ${stop}, ${step ?? `CASE WHEN ${start} <= ${stop} THEN 1 ELSE -1 END`})::${start.type}[]`,
  },
  ALL_NAMES,
);

/** A function that applies `body` to each element. `Result` may use `Body` for what the body gives. */
type OverElements<Label extends string, Result> = <Input extends ColumnOrName, Body extends Operand>(
  column: Input,
  body: (element: Column<ItemOf<InputValue<Input>>, never>) => Body,
) => Column<
  Result extends 'mapped' ? OperandValue<Body>[] | null : Applied<Result, InputValue<Input>>,
  Reads<Input> | OperandReads<Body>,
  `${Label}(${string})`
>;

const OVER_ELEMENTS: Traits = { ...OF_ARRAY, takes: ['array', 'lambda'], lambdaTakes: (list) => [itemType(list)] };
const TESTS_ELEMENTS: Traits = {
  ...OVER_ELEMENTS,
  coerce: (list, test): (DataType | undefined)[] => [list, test === 'boolean' ? test : undefined],
};

/** Maps each element through an expression: `transform('words', (word) => upper(word))`. */
export const transform: OverElements<'transform', 'mapped'> = define({
  name: 'transform',
  ...OVER_ELEMENTS,
  returns: (_, body) => arrayOf(body.type),
  duckdb: 'list_transform',
});

/** Keeps the elements for which an expression is true. */
export const filter: OverElements<'filter', Argument> = define({
  name: 'filter',
  ...TESTS_ELEMENTS,
  duckdb: 'list_filter',
});

const quantifier = (name: string, decisive: boolean): FunctionDefinition => ({
  name,
  ...TESTS_ELEMENTS,
  returns: 'boolean',
  duckdb: (list, test) =>
    once(
      `list_transform(${list}, ${test})`,
      (results) =>
        `CASE WHEN list_contains(${results}, ${decisive}) THEN ${decisive} WHEN list_count(${results}) = len(${results}) THEN ${!decisive} END`,
    ),
});

export const exists: OverElements<'exists', boolean | null> = define(quantifier('exists', true));
export const forall: OverElements<'forall', boolean | null> = define(quantifier('forall', false));
