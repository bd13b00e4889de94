import { commonType, mergeTypes } from '../coercion.js';
import type { ColumnOrName, Operand } from '../column.js';
import { arrayOf, innerTypes, isStruct, itemType, keyType, mapOf, structOf } from '../data-type.js';
import type { Argument, ItemOf, Known } from '../value-types.js';
import { ALL_NAMES, define, type OfColumns, type Unary, type WithValues } from './define.js';
import { coerceLookup } from './item.js';

type MapValue = ItemOf<Known<Argument>>;
type AnyMap = Record<string, unknown> | null;

export const mapKeys: Unary<'map_keys', string[] | null> = define({
  name: 'map_keys',
  takes: ['map'],
  returns: (map) => arrayOf(keyType(map.type)),
});

export const mapValues: Unary<'map_values', MapValue[] | null> = define({
  name: 'map_values',
  takes: ['map'],
  returns: (map) => arrayOf(itemType(map.type)),
});

export const mapEntries: Unary<'map_entries', { key: string; value: MapValue }[] | null> = define({
  name: 'map_entries',
  takes: ['map'],
  returns: (map) => arrayOf(structOf({ key: keyType(map.type), value: itemType(map.type) })),
});

export const mapContainsKey: WithValues<'map_contains_key', boolean | null, [key: Operand]> = define({
  name: 'map_contains_key',
  takes: ['map', 'any'],
  coerce: coerceLookup,
  returns: 'boolean',
  duckdb: 'map_contains',
});

const alternate = <Item>(items: readonly Item[], start: number): Item[] =>
  items.filter((_, index) => index % 2 === start);

/** A map from keys and values in turn: `createMap(lit('a'), 'price', lit('b'), 'rank')`. */
export const createMap: OfColumns<'map', AnyMap> = define(
  {
    name: 'map',
    takes: ['any', 'any'],
    variadic: true,
    coerce: (...types) =>
      types.length % 2 === 1 ? [] : types.map((_, index) => mergeTypes(alternate(types, index % 2), commonType)),
    returns: (key, value) => mapOf(key.type, value.type),
    duckdb: (...args) => `map([${alternate(args, 0).join(', ')}], [${alternate(args, 1).join(', ')}])`,
  },
  ALL_NAMES,
);

export const mapFromArrays: OfColumns<'map_from_arrays', AnyMap, [keys: ColumnOrName, values: ColumnOrName]> = define(
  {
    name: 'map_from_arrays',
    takes: ['array', 'array'],
    returns: (keys, values) => mapOf(itemType(keys.type), itemType(values.type)),
    duckdb: 'map',
  },
  ALL_NAMES,
);

/** A map from an array of structs with two fields each. */
export const mapFromEntries: Unary<'map_from_entries', AnyMap> = define({
  name: 'map_from_entries',
  takes: ['array'],
  coerce: (type) => [isStruct(itemType(type)) && innerTypes(itemType(type)).length === 2 ? type : undefined],
  returns: (entries) => {
    const [key = 'void', value = 'void'] = innerTypes(itemType(entries.type));
    return mapOf(key, value);
  },
});
