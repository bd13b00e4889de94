import type { Column, ColumnOrName, Reads } from '../column.js';
import { type DataType, isDecimal, isFractional, isIntegral } from '../data-type.js';
import { decimalOf, digitsOf } from '../decimal.js';
import { constantOf, convert, type Resolved } from '../expression.js';
import type { FunctionDefinition, SqlArgument } from '../function-definition.js';
import { castToInteger } from './cast-to-integer.js';
import { fromUnscaled, unscaled } from './decimal-arithmetic.js';
import { define, type Unary, type WithValues } from './define.js';
import { once, type Sql } from './spelling.js';

/** Whether to step away from zero, given the digits kept, what is cut off, and the size of a step. */
const STEPS_AWAY = {
  round: (_kept: string, rest: string, unit: string) => `abs(${rest}) >= ${unit} // 2`,
  bround: (kept: string, rest: string, unit: string) => `abs(${rest}) + abs(${kept}) % 2 > ${unit} // 2`,
  ceil: (_kept: string, rest: string) => `${rest} > 0`,
  floor: (_kept: string, rest: string) => `${rest} < 0`,
};

type Manner = keyof typeof STEPS_AWAY;

/** An integer or a decimal, rounded to a number of places. */
function exactly(manner: Manner, value: Sql, type: DataType, places: number): string {
  const { scale } = digitsOf(type);
  if (places >= scale) return `${value}`;
  const power = (exponent: number): string => `${10n ** BigInt(Math.min(exponent, 38))}::HUGEINT`;
  const unit = power(scale - places);
  return once(isDecimal(type) ? unscaled(value, type) : `${value}::HUGEINT`, (digits) => {
    const [kept, rest] = [`(${digits} // ${unit})`, `(${digits} % ${unit})`];
    const rounded = `(${kept} + if(${STEPS_AWAY[manner](kept, rest, unit)}, sign(${digits}), 0))`;
    return places > 0 ? fromUnscaled(rounded, places) : `(${rounded} * ${power(-places)})`;
  });
}

/** A quick branch for most doubles. Far from a half, the error of scaling cannot change which way a number rounds. */
function farFromHalf(manner: Manner, x: Sql, places: number): string {
  if (places < 0 || manner === 'ceil' || manner === 'floor') return '';
  const scaled = `${x}::DOUBLE * 1e${places}`;
  // Adding zero turns -0 into 0.
  return `WHEN abs(${scaled}) < 1e12 AND abs(${scaled} - round(${scaled})) < 0.499 THEN round(${scaled}) / 1e${places} + 0`;
}

/** Spark rounds a double as it is written. */
function asWritten(manner: Manner, value: SqlArgument, places: number): string {
  if (places > 20) return `round(${value}, ${places})`;
  return once(value, (x) => {
    const decimal = `${x}::DOUBLE::VARCHAR::DECIMAL(38, 22)`;
    const rounded =
      manner === 'round' ? `round(${decimal}, ${places})` : exactly(manner, decimal, 'decimal(38,22)', places);
    return `CASE ${farFromHalf(manner, x, places)} WHEN abs(${x}) < 1e15 THEN ${rounded}::VARCHAR::DOUBLE WHEN isfinite(${x}) THEN round(${x}::DOUBLE, ${places}) ELSE ${x} END`;
  });
}

function roundedType({ type }: Resolved, scale: Resolved): DataType {
  if (!isDecimal(type)) return type;
  const [digits, places] = [digitsOf(type), Number(constantOf(scale))];
  return places < 0
    ? decimalOf(Math.max(digits.whole, -places) + 1, 0)
    : decimalOf(digits.whole + 1, Math.min(digits.scale, places));
}

const toPlaces = (manner: Manner): FunctionDefinition => ({
  name: manner,
  takes: ['number', 'int'],
  defaults: [0],
  constants: [1],
  returns: roundedType,
  duckdb: (x, { constant }) =>
    isFractional(x.type) ? asWritten(manner, x, Number(constant)) : exactly(manner, x, x.type, Number(constant)),
});

/** The decimals that Spark reads floats and doubles as. */
const AS_DECIMAL: Partial<Record<string, DataType>> = { float: 'decimal(14,7)', double: 'decimal(30,15)' };

function toWhole(manner: 'floor' | 'ceil'): FunctionDefinition {
  const withPlaces = toPlaces(manner);
  return {
    name: manner,
    takes: ['number', 'int'],
    required: 1,
    expand: (bind, x, places) => {
      const type = isDecimal(x.type)
        ? x.type
        : (AS_DECIMAL[String(x.type)] ??
          (isIntegral(x.type)
            ? decimalOf(digitsOf(x.type).whole, 0)
            : x.type === 'string'
              ? 'decimal(38,18)'
              : x.type));
      return places && bind(withPlaces, convert(x, type), places);
    },
    returns: ({ type }) =>
      isDecimal(type) ? decimalOf(digitsOf(type).whole + Math.sign(digitsOf(type).scale), 0) : 'bigint',
    label: (x, places) => (places ? `${manner}(${x}, ${places})` : `${manner.toUpperCase()}(${x})`),
    duckdb: (x) => (isFractional(x.type) ? castToInteger(`${manner}(${x})`, 'bigint') : exactly(manner, x, x.type, 0)),
  };
}

type ToWhole<Label extends string> = Unary<Uppercase<Label>, number | null> &
  (<Input extends ColumnOrName>(
    column: Input,
    scale: number,
  ) => Column<number | null, Reads<Input>, `${Label}(${string})`>);

/**
 * Rounds down, to a whole number or to `scale` places.
 * @example floor('x') // [2, -3] from { x: [2.5, -2.5] }
 * @label floor(column, scale?)
 */
export const floor: ToWhole<'floor'> = define(toWhole('floor'));

/**
 * Rounds up, to a whole number or to `scale` places.
 * @example ceil('x') // [3, -2] from { x: [2.5, -2.5] }
 * @label ceil(column, scale?)
 */
export const ceil: ToWhole<'ceil'> = define({ ...toWhole('ceil'), aliases: ['ceiling'] });

/**
 * Rounds a half away from zero, as the number is written: 1.005 to two places is 1.01.
 * @example round('x') // [3, -3] from { x: [2.5, -2.5] }
 */
export const round: WithValues<'round', number | null, [scale?: number]> = define(toPlaces('round'));

/**
 * Rounds a half to the even neighbour, as Python's `round` does.
 * @example bround('x') // [2, 4] from { x: [2.5, 3.5] }
 */
export const bround: WithValues<'bround', number | null, [scale?: number]> = define(toPlaces('bround'));

/**
 * The nearest whole number, as a double. A half goes to the even neighbour.
 * @example rint('x') // [2, 4] from { x: [2.5, 3.5] }
 */
export const rint: Unary<'rint', number | null> = define({
  name: 'rint',
  takes: ['double'],
  returns: 'double',
  duckdb: (x) => `round_even(${x}, 0)`,
});
