// The ratings files have no header. Those of 2014 give the user first, and those of 2018 the product.

import { DataError } from '../system/errors.js';

type Rows = readonly (readonly string[])[];

export const isPandasHeader = (cells: readonly string[]): boolean => /^,?0,1,2(,3)?$/.test(cells.join());

/** Spark's names for all the columns, if those are the names that the user gave. */
export function positionalNames(given: readonly string[], [first = []]: Rows): string[] | undefined {
  const isPositional = given.length > 0 && given.every((name) => /^_c\d+$/.test(name));
  return isPositional && !first.includes('_c0') ? first.map((_, index) => `_c${index}`) : undefined;
}

/** 2 for an ASIN, 1 for what starts like a product's id, −1 for what starts like a user's, and otherwise 0. */
function likenessToAsin(id = ''): number {
  if (/^(B[\dA-Z]{9}|\d{9}[\dX])$/.test(id)) return 2;
  return /^([BP]\d|prod|item)/i.test(id) ? 1 : /^(A[\dA-Z]+$|U|user)/.test(id) ? -1 : 0;
}

function isRating([, , rating, time = '', ...rest]: readonly string[]): boolean {
  return /^\d([.,]\d+)?$/.test(rating ?? '') && /^[\d.,:TZ -]*$/.test(time) && rest.length === 0;
}

/** The names of the columns, if the rows are ratings. */
export function ratingsColumns(rows: Rows, path: string): string[] | undefined {
  const [first = []] = rows;
  const isHeader = isPandasHeader(first) || /\p{L}/u.test(first[2] ?? '');
  if (isHeader || 2 * rows.filter(isRating).length < Math.max(1, rows.length)) return undefined;
  const lead = rows.reduce((sum, [one, other]) => sum + likenessToAsin(one) - likenessToAsin(other), 0) / rows.length;
  if (Math.abs(lead) < 0.5)
    throw new DataError(
      `${path} has no names for its columns, and either of the first two may be the product. Say which with the option columns, ` +
        `as in --columns "${['reviewerID', 'asin', 'overall'].map((name, index) => `${name}=_c${index}`)}". Under a header, use its names.`,
    );
  const ids = lead > 0 ? ['asin', 'reviewerID'] : ['reviewerID', 'asin'];
  return [...ids, 'overall', 'unixReviewTime'].slice(0, first.length);
}
