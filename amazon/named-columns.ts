// The option `columns`, by which a user says which of a file's columns is which.

import * as z from 'zod';
import { loosely } from '../sdk/engines/text/column-names.js';
import { option } from '../sdk/engines/text/faults.js';
import { TEXT_OPTIONS, type TextOptions } from '../sdk/frame/text-options.js';
import type { Glimpse } from '../sdk/readers/layout.js';
import { AnalysisError } from '../system/errors.js';
import { didYouMean } from '../system/nearest-name.js';

export interface FileForm extends TextOptions {
  /**
   * The file's column for each of ours, as in `{ asin: 'item', overall: 'stars' }`. Where both tables are read, a key
   * may name its table, as in `product.asin`. The columns of a file with no header are `_c0`, `_c1`, ….
   */
  columns?: Readonly<Record<string, string>>;
}

/** @internal */
export const FILE_FORM = { ...TEXT_OPTIONS, columns: z.record(z.string(), z.string().min(1)).optional() };

/** @internal Just those settings that describe the files. */
export function formOf(settings: FileForm): FileForm {
  return Object.fromEntries(Object.entries(settings).filter(([key, value]) => key in FILE_FORM && value !== undefined));
}

/** For each table, its fields and the keys that mean them. */
const KEYS = {
  review: {
    asin: ['asin'],
    parent: ['parent_asin'],
    user: ['reviewerID', 'user_id'],
    rating: ['overall', 'rating'],
    time: ['time', 'unixReviewTime', 'timestamp'],
    summary: ['summary'],
    text: ['text', 'reviewText'],
    title: ['title'],
    price: ['price'],
  },
  product: {
    asin: ['asin'],
    title: ['title'],
    price: ['price'],
    categories: ['categories', 'category'],
    salesRank: ['salesRank'],
    related: ['related'],
  },
} as const;

type TableKind = keyof typeof KEYS;

export type FieldOf<Table extends TableKind> = keyof (typeof KEYS)[Table];

/** What the user said of one table's columns. */
export interface Naming<Table extends TableKind> {
  /** The file's column for each field that was named. */
  namesIn(file: Glimpse): Partial<Record<FieldOf<Table>, string>>;
  readonly names: readonly string[];
  /** Whether the file has every column that it must have. */
  fits(file: Glimpse): boolean;
  /** What to do about a file that is refused. */
  advice(file: Glimpse): string;
}

function fieldFor(table: TableKind, key: string): string | undefined {
  const entries: [string, readonly string[]][] = Object.entries(KEYS[table]);
  const bare = loosely(key).replace(`${table}.`, '');
  return entries.find(([, keys]) => keys.map(loosely).includes(bare))?.[0];
}

/** With `readsBoth`, a key that both tables have applies to each file that has the column that it names. */
export function namingOf<Table extends TableKind>(
  table: Table,
  columns: FileForm['columns'] = {},
  readsBoth = false,
): Naming<Table> {
  const other = table === 'review' ? 'product' : 'review';
  const given = Object.entries(columns).flatMap(([key, name]) => {
    const [field, isShared] = [fieldFor(table, key), readsBoth && fieldFor(other, key) !== undefined];
    if (field || isShared) return field ? [{ field, name, isShared }] : [];
    const tables: TableKind[] = readsBoth ? [table, other] : [table];
    const keys = [...new Set(tables.flatMap((each) => Object.values(KEYS[each]).map(([first]) => first)))];
    throw new AnalysisError(
      `"${key}" in ${option('columns')} is not one of ${keys.join(', ')}.${didYouMean(key, keys)} Put featurelab's column name first, and the file's after it.`,
    );
  });
  const lacking = (file: Glimpse) => given.find(({ name, isShared }) => !isShared && !file.has(name));
  const example = table === 'review' ? 'asin=NAME,overall=NAME,text=NAME' : 'asin=NAME,title=NAME,price=NAME';
  return {
    names: given.map(({ name }) => name),
    namesIn: (file) =>
      Object.fromEntries(
        given
          .filter(({ name }) => file.has(name))
          .sort((a, b) => Number(b.isShared) - Number(a.isShared))
          .map(({ field, name }) => [field, name]),
      ) as Partial<Record<FieldOf<Table>, string>>,
    fits: (file) => !lacking(file),
    advice(file) {
      const name = lacking(file)?.name;
      return name
        ? `It has no column "${name}", which ${option('columns')} names.${didYouMean(name, file.columns)}`
        : `If its columns have other names, say which is which with the option columns (--columns "${example}").`;
    },
  };
}
