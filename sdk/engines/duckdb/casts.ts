import {
  arrayOf,
  type DataType,
  type Field,
  isArray,
  isFractional,
  isIntegral,
  isMap,
  isStruct,
  isTemporal,
  type ScalarType,
  sameType,
} from '../../frame/data-type.js';
import type { SqlArgument } from '../../frame/function-definition.js';
import { castToInteger } from '../../frame/functions/cast-to-integer.js';
import { lambda, once, quoteName } from '../../frame/functions/spelling.js';
import { sqlType } from './types.js';

type Sql = SqlArgument | string;

const WHITE_SPACE = `' ' || chr(9) || chr(10) || chr(13)`;

/** Spark's cast with ANSI mode off, which DuckDB's differs from in rounding, in failing and in how it writes text. */
export function castSql(value: Sql, from: DataType, to: DataType): string {
  if (sameType(from, to)) return `${value}`;
  if (from === 'void') return `NULL::${sqlType(to)}`;
  if (from === 'vector') return once(value, (vector) => castSql(denseValues(vector), arrayOf('double'), to));
  if (to === 'vector') return once(castSql(value, from, arrayOf('double')), denseVector);
  if (to === 'string') return toText(value, from);
  if (from === 'string') return fromText(value, to as ScalarType);
  if (typeof from !== 'string') return castNested(value, from, to);
  if (from === 'timestamp' && to !== 'date')
    return castSql(isIntegral(to) ? `floor(epoch(${value}))` : `epoch(${value})`, 'double', to);
  if (to === 'timestamp' && from !== 'date')
    return `make_timestamp(TRY_CAST(trunc(${value} * 1000000::HUGEINT) AS BIGINT))`;
  if (isFractional(from) && isIntegral(to)) return castToInteger(value, to);
  if (from === 'double' && to === 'float') {
    return once(value, (x) => `coalesce(TRY_CAST(${x} AS FLOAT), (${x} * 'Infinity'::DOUBLE)::FLOAT)`);
  }
  return `CAST(${value} AS ${sqlType(to)})`;
}

function denseValues(vector: string): string {
  const element = lambda((index) => `coalesce(${vector}.values[list_position(${vector}.indices, ${index})], 0)`);
  return `CASE WHEN len(${vector}.values) = ${vector}.size THEN ${vector}.values ELSE list_transform(range(${vector}.size), ${element}) END`;
}

function denseVector(values: string): string {
  return (
    `CASE WHEN list_count(${values}) = len(${values}) THEN {size: len(${values})::INTEGER, indices: range(len(${values}))::INTEGER[], "values": ${values}} ` +
    `WHEN ${values} IS NOT NULL THEN error('A vector cannot hold a null. Fill the nulls in the array first.') END`
  );
}

function castNested(value: Sql, from: DataType, to: DataType): string {
  if (isArray(from) && isArray(to))
    return `list_transform(${value}, ${lambda((item) => castSql(item, from.element, to.element))})`;
  if (isMap(from) && isMap(to)) {
    const entry = lambda(
      (old) => `(${castSql(`${old}.key`, from.key, to.key)}, ${castSql(`${old}.value`, from.value, to.value)})`,
    );
    return `map_from_entries(list_transform(map_entries(${value}), ${entry}))`;
  }
  const [sources = [], targets = []] = [from, to].map((type) => (isStruct(type) ? type.fields : []));
  return once(value, (struct) => {
    const fields = targets.map(({ name, type }, index) => {
      const source = sources[index] as Field;
      return `${quoteName(name)}: ${castSql(`(${struct}).${quoteName(source.name)}`, source.type, type)}`;
    });
    return `CASE WHEN ${struct} IS NOT NULL THEN {${fields.join(', ')}} END`;
  });
}

function fromText(value: Sql, to: ScalarType): string {
  const text = `trim(${value}, ${WHITE_SPACE})`;
  if (isIntegral(to)) return `TRY_CAST(regexp_extract(${text}, '^([+-]?\\d+)(\\.\\d*)?$', 1) AS ${sqlType(to)})`;
  // DuckDB would read 1_000 as a number.
  if (isFractional(to)) return `TRY_CAST(replace(${text}, '_', '?') AS ${sqlType(to)})`;
  if (!isTemporal(to)) return `TRY_CAST(${text} AS ${sqlType(to)})`;
  const withDay = `regexp_replace(regexp_replace(${text}, '^(\\d{4})$', '\\1-01'), '^(\\d{4}-\\d\\d?)$', '\\1-01')`;
  const wellFormed = `regexp_extract(${withDay}, '^\\d{4,}-\\d\\d?-\\d\\d?([ T].*)?$')`;
  // A plain TIMESTAMP would ignore an offset in the text.
  return to === 'date' ? `TRY_CAST(${wellFormed} AS DATE)` : `TRY_CAST(${wellFormed} AS TIMESTAMPTZ)::TIMESTAMP`;
}

function toText(value: Sql, from: DataType): string {
  const text = (item: string, type: DataType): string => `coalesce(${castSql(item, type, 'string')}, 'null')`;
  const joined = (list: Sql, item: (variable: string) => string): string =>
    `array_to_string(list_transform(${list}, ${lambda(item)}), ', ')`;
  if (isFractional(from)) return once(value, (x) => fractionToText(x, from));
  if (isArray(from)) return `('[' || ${joined(value, (item) => text(item, from.element))} || ']')`;
  if (isMap(from)) {
    const entry = (each: string): string =>
      `${text(`${each}.key`, from.key)} || ' -> ' || ${text(`${each}.value`, from.value)}`;
    return `('{' || ${joined(`map_entries(${value})`, entry)} || '}')`;
  }
  if (!isStruct(from)) return `CAST(${value} AS VARCHAR)`;
  return once(value, (struct) => {
    const fields = from.fields.map((field) => text(`(${struct}).${quoteName(field.name)}`, field.type));
    return `CASE WHEN ${struct} IS NOT NULL THEN '{' || concat_ws(', ', ${fields.join(', ')}) || '}' END`;
  });
}

/** The JVM writes 1.0E7 and 1.0E-4, where DuckDB writes 10000000.0 and 0.0001. Both use the fewest digits that read back. */
function fractionToText(x: string, type: DataType): string {
  const candidates = `list_transform(range(1, 17), ${lambda((digits) => `printf('%.' || ${digits} || 'e', ${x})`)})`;
  const shortest = `list_filter(${candidates}, ${lambda((text) => `TRY_CAST(${text} AS ${sqlType(type)}) = ${x}`)})[1]`;
  return (
    `CASE WHEN isnan(${x}) THEN 'NaN' WHEN isinf(${x}) THEN if(${x} < 0, '-Infinity', 'Infinity') ` +
    `WHEN ${x} = 0 OR (abs(${x}) >= 1e-3 AND abs(${x}) < 1e7) THEN ${x}::VARCHAR ` +
    `ELSE regexp_replace(${shortest}, 'e\\+?(-?)0*', 'E\\1') END`
  );
}
