import { commonType, mergeTypes } from '../coercion.js';
import type { Column, ColumnOrName, Operand, Reads } from '../column.js';
import { arrayOf, isArray, isScalar } from '../data-type.js';
import type { FunctionDefinition } from '../function-definition.js';
import type { Argument } from '../value-types.js';
import { lowerSql, upperSql } from './case-mapping.js';
import { ALL_NAMES, define, type OfColumns, type Unary, type WithValues } from './define.js';
import { lambda, once, quoteText } from './spelling.js';

type Text<Label extends string, Values extends (Operand | undefined)[]> = WithValues<Label, string | null, Values>;
type Integer = Column | number;

const OF_TEXT = { takes: ['string'], returns: 'string' } as const;

export const lower: Unary<'lower', string | null> = define({ name: 'lower', ...OF_TEXT, duckdb: lowerSql });

export const upper: Unary<'upper', string | null> = define({ name: 'upper', ...OF_TEXT, duckdb: upperSql });

/** Lower case, with a capital at the start and after each space. */
export const initcap: Unary<'initcap', string | null> = define({
  name: 'initcap',
  ...OF_TEXT,
  duckdb: (text) => {
    const capitalise = lambda((word) => `upper(${word}[1]) || ${word}[2:]`);
    return `array_to_string(list_transform(string_split(${lowerSql(text)}, ' '), ${capitalise}), ' ')`;
  },
});

const trimming = (name: string): FunctionDefinition => ({
  name,
  ...OF_TEXT,
  duckdb: (text) => `${name}(${text}, ' ')`,
});

/** Removes spaces, but not tabs or line breaks, from both ends. */
export const trim: Unary<'trim', string | null> = define(trimming('trim'));
export const ltrim: Unary<'ltrim', string | null> = define(trimming('ltrim'));
export const rtrim: Unary<'rtrim', string | null> = define(trimming('rtrim'));

/** The number of code points. */
export const length: Unary<'length', number | null> = define({ name: 'length', takes: ['string'], returns: 'int' });

/** Cuts text at each match of a regular expression, keeping empty pieces. A `limit` above 0 caps their number. */
export const split: WithValues<'split', string[] | null, [pattern: string, limit?: number]> = define({
  name: 'split',
  takes: ['string', 'string', 'int'],
  defaults: [-1],
  constants: [1, 2],
  returns: arrayOf('string'),
  duckdb: (text, pattern, limit) => {
    const isPlain = !/[\\^$.|?*+()[\]{}]/.test(String(pattern.constant));
    const cut = (value: unknown): string => `${isPlain ? 'string_split' : 'string_split_regex'}(${value}, ${pattern})`;
    const most = Number(limit.constant);
    if (most <= 0) return cut(text);
    return once(text, (whole) =>
      once(cut(whole), (pieces) => {
        const separators = `regexp_extract_all(${whole}, ${pattern})[:${most - 1}]`;
        const head = `${pieces}[:${most - 1}]`;
        const rest = `${whole}[length(coalesce(array_to_string(${head} || ${separators}, ''), '')) + 1:]`;
        return `CASE WHEN len(${pieces}) > ${most} THEN list_append(${head}, ${rest}) ELSE ${pieces} END`;
      }),
    );
  },
});

/** `length` characters from `position`, which counts from 1, or from the end when negative. */
export const substring: Text<'substring', [position: Integer, length?: Integer]> = define({
  name: 'substring',
  aliases: ['substr'],
  takes: ['string', 'int', 'int'],
  defaults: [2 ** 31 - 1],
  returns: 'string',
  duckdb: (text, position, size) =>
    `substring(${text}, ${once(position, (at) => `CASE WHEN ${at} = 0 THEN 1 ELSE ${at} END`)}, ${atLeastZero(size)})`,
});

function atLeastZero(value: Parameters<typeof once>[0]): string {
  return once(value, (n) => `CASE WHEN ${n} < 0 THEN 0 ELSE ${n} END`);
}

/** Joins texts, or arrays, end to end. Null if any is null. */
export const concat: OfColumns<'concat', Argument | string | null> = define(
  {
    name: 'concat',
    takes: ['any'],
    variadic: true,
    coerce: (...types) => {
      const joined = types.every(isScalar) ? 'string' : mergeTypes(types, commonType);
      return types.map(() => (joined === 'string' || (joined && isArray(joined)) ? joined : undefined));
    },
    returns: (first) => first.type,
    duckdb: (...parts) => `(${parts.join(' || ')})`,
  },
  ALL_NAMES,
);

/** Joins texts and arrays of text with a separator, skipping nulls. */
export const concatWs: <Inputs extends ColumnOrName[]>(
  separator: string,
  ...columns: Inputs
) => Column<string, Reads<Inputs[number]>, `concat_ws(${string})`> = define(
  {
    name: 'concat_ws',
    takes: ['string', 'any'],
    constants: [0],
    variadic: true,
    coerce: (...types) => types.map((type) => (isArray(type) ? arrayOf('string') : 'string')),
    returns: 'string',
    duckdb: (separator, ...parts) => {
      const lists = parts.map((part) => (isArray(part.type) ? `${part}` : `[${part}]`));
      return `coalesce(array_to_string(flatten([${lists.join(', ')}]), ${separator}), '')`;
    },
  },
  (index) => index > 0,
);

/** Where the text first holds `search`, counted from 1, or 0. */
export const instr: WithValues<'instr', number | null, [search: Operand]> = define({
  name: 'instr',
  takes: ['string', 'string'],
  returns: 'int',
});

/** Replaces plain text. */
export const replace: Text<'replace', [search: Operand, replacement?: Operand]> = define({
  name: 'replace',
  takes: ['string', 'string', 'string'],
  defaults: [''],
  returns: 'string',
});

/** Replaces every match. In the replacement, `$1` is the first group. */
export const regexpReplace: Text<'regexp_replace', [pattern: string, replacement: string]> = define({
  name: 'regexp_replace',
  takes: ['string', 'string', 'string'],
  constants: [2],
  returns: 'string',
  label: (...args) => `regexp_replace(${args.join(', ')}, 1)`,
  duckdb: (text, pattern, { constant }) => {
    const replacement = String(constant).replace(/\$(\d)|\\(.)/gs, (_, group, escaped) =>
      group ? `\\${group}` : escaped.replace('\\', '\\\\'),
    );
    return `regexp_replace(${text}, ${pattern}, ${quoteText(replacement)}, 'g')`;
  },
});

const EXTRACTION = { takes: ['string', 'string', 'int'], defaults: [1], constants: [2] } as const;

/** A group of the first match, or the empty string. Group 0 is the whole match. */
export const regexpExtract: Text<'regexp_extract', [pattern: string, group?: number]> = define({
  name: 'regexp_extract',
  ...EXTRACTION,
  returns: 'string',
});

/** A group of every match. */
export const regexpExtractAll: WithValues<'regexp_extract_all', string[] | null, [pattern: string, group?: number]> =
  define({
    name: 'regexp_extract_all',
    ...EXTRACTION,
    returns: arrayOf('string'),
    duckdb: (...args) =>
      `list_transform(regexp_extract_all(${args.join(', ')}), ${lambda((x) => `coalesce(${x}, '')`)})`,
  });

/** Swaps each character of `from` for the one in the same place in `to`. */
export const translate: Text<'translate', [from: string, to: string]> = define({
  name: 'translate',
  takes: ['string', 'string', 'string'],
  returns: 'string',
});

const padding = (name: string): FunctionDefinition => ({
  name,
  takes: ['string', 'int', 'string'],
  defaults: [' '],
  constants: [2],
  returns: 'string',
  duckdb: (text, size, pad) =>
    pad.constant === '' ? `left(${text}, ${atLeastZero(size)})` : `${name}(${text}, ${size}, ${pad})`,
});

/** Pads on the left, or cuts, to exactly `length` characters. */
export const lpad: Text<'lpad', [length: Integer, pad?: string]> = define(padding('lpad'));
export const rpad: Text<'rpad', [length: Integer, pad?: string]> = define(padding('rpad'));

export const repeat: Text<'repeat', [times: Integer]> = define({
  name: 'repeat',
  takes: ['string', 'int'],
  returns: 'string',
});

/** Text or an array, back to front. */
export const reverse: Unary<'reverse', Argument> = define({
  name: 'reverse',
  takes: ['any'],
  coerce: (type) => [isScalar(type) ? 'string' : isArray(type) ? type : undefined],
  returns: (value) => value.type,
  // DuckDB's own reverse keeps accents with their letters, and Spark's does not.
  duckdb: (value) =>
    isArray(value.type) ? `(${value})[:-:-1]` : `array_to_string(string_split(${value}, '')[:-:-1], '')`,
});

/** The MD5 digest of the text, in hex. */
export const md5: Unary<'md5', string | null> = define({ name: 'md5', ...OF_TEXT });
