import { isIntegral } from '../data-type.js';
import type { FunctionDefinition } from '../function-definition.js';
import { castToInteger } from './cast-to-integer.js';
import {
  ALL_NAMES,
  type ColumnOrNumber,
  define,
  type Nullary,
  type OfColumns,
  type Unary,
  type WithValues,
} from './define.js';
import { once } from './spelling.js';

type Numeric<Label extends string> = Unary<Label, number | null>;
type OfTwo<Label extends string> = OfColumns<Label, number | null, [ColumnOrNumber, ColumnOrNumber]>;

const NAN = `'NaN'::DOUBLE`;

/** DuckDB stops at a value outside a function's domain, where Spark gives `instead`. */
function real(name: string, outside?: (x: string) => string, instead: string = NAN): FunctionDefinition {
  return {
    name,
    takes: ['double'],
    returns: 'double',
    label: (x) => `${name === 'ln' ? name : name.toUpperCase()}(${x})`,
    duckdb: outside && ((arg) => once(arg, (x) => `CASE WHEN ${outside(x)} THEN ${instead} ELSE ${name}(${x}) END`)),
  };
}

const notPositive = (x: string): string => `${x} <= 0`;
const infinite = (x: string): string => `isinf(${x})`;
const beyondOne = (x: string): string => `abs(${x}) > 1`;

export const abs: Numeric<'abs'> = define({ name: 'abs', takes: ['number'], returns: (x) => x.type });

export const negative: Numeric<'negative'> = define({
  name: 'negative',
  takes: ['number'],
  returns: (x) => x.type,
  duckdb: (x) => `(- ${x})`,
});

export const signum: Numeric<'SIGNUM'> = define({
  ...real('signum'),
  duckdb: (arg) => once(arg, (x) => `CASE WHEN isnan(${x}) THEN ${x} ELSE sign(${x}) END`),
});

export const sqrt: Numeric<'SQRT'> = define(real('sqrt', (x) => `${x} < 0`));
export const cbrt: Numeric<'CBRT'> = define(real('cbrt'));
export const exp: Numeric<'EXP'> = define(real('exp'));

/** The natural logarithm. Like the other logarithms, it is null at 0 and below. */
export const log: Numeric<'ln'> = define({ ...real('ln', notPositive, 'NULL'), aliases: ['log'] });
export const log2: Numeric<'LOG2'> = define(real('log2', notPositive, 'NULL'));
export const log10: Numeric<'LOG10'> = define(real('log10', notPositive, 'NULL'));

export const log1p: Numeric<'LOG1P'> = define({
  ...real('log1p'),
  // The quotient makes up for what is lost in rounding 1 + x.
  duckdb: (arg) =>
    once(
      arg,
      (x) =>
        `CASE WHEN ${x} <= -1 THEN NULL WHEN 1 + ${x} = 1 OR isinf(${x}) THEN ${x} ELSE ln(1 + ${x}) * (${x} / (1 + ${x} - 1)) END`,
    ),
});

export const sin: Numeric<'SIN'> = define(real('sin', infinite));
export const cos: Numeric<'COS'> = define(real('cos', infinite));
export const tan: Numeric<'TAN'> = define(real('tan', infinite));
export const asin: Numeric<'ASIN'> = define(real('asin', beyondOne));
export const acos: Numeric<'ACOS'> = define(real('acos', beyondOne));
export const atan: Numeric<'ATAN'> = define(real('atan'));
export const tanh: Numeric<'TANH'> = define(real('tanh'));

const ofTwo = (name: string, label: string): FunctionDefinition => ({
  name,
  takes: ['double', 'double'],
  returns: 'double',
  label: (a, b) => `${label}(${a}, ${b})`,
});

export const pow: OfTwo<'POWER'> = define({ ...ofTwo('power', 'POWER'), aliases: ['pow'] }, ALL_NAMES);
export const atan2: OfTwo<'ATAN2'> = define(ofTwo('atan2', 'ATAN2'), ALL_NAMES);

const toWhole = (name: string): FunctionDefinition => ({
  ...real(name),
  takes: ['number'],
  returns: 'bigint',
  duckdb: (x) => (isIntegral(x.type) ? `${x}` : castToInteger(`${name}(${x})`, 'bigint')),
});

export const floor: Numeric<'FLOOR'> = define(toWhole('floor'));
export const ceil: Numeric<'CEIL'> = define(toWhole('ceil'));

/** Rounds half away from zero, as the number is written: 1.005 to two places is 1.01. */
export const round: WithValues<'round', number | null, [scale?: number]> = define({
  name: 'round',
  takes: ['number', 'int'],
  defaults: [0],
  constants: [1],
  returns: (x) => x.type,
  duckdb: (arg, scale) => {
    if (isIntegral(arg.type) || Number(scale.constant) > 20) return `round(${arg}, ${scale})`;
    return once(arg, (x) => {
      const decimal = `round(${x}::DOUBLE::VARCHAR::DECIMAL(38, 22), ${scale})::VARCHAR::DOUBLE`;
      return `CASE WHEN abs(${x}) < 1e15 THEN ${decimal} WHEN isfinite(${x}) THEN round(${x}::DOUBLE, ${scale}) ELSE ${x} END`;
    });
  },
});

/** A number from [0, 1), new on every run. For a repeatable draw, use `sample` or `randomSplit`. */
export const rand: Nullary<'rand', number> = define({
  name: 'rand',
  takes: [],
  returns: 'double',
  volatile: true,
  duckdb: 'random',
});
