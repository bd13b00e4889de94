// What becomes of product ids on their way through a spreadsheet.

import type { Column } from '../frame/column.js';
import { col, length, lpad, trim, when } from '../frame/functions/index.js';
import type { Oddity } from './layout.js';

const ASIN_LENGTH = 10;

export interface IdOddities {
  readonly missing: Oddity;
  readonly spaced: Oddity;
  readonly mangled: Oddity;
  /** Digits that lack their leading zeros, if every other id is as long as an ASIN. */
  readonly short: Oddity;
  readonly otherLength: Oddity;
}

export function idOddities(name: string, isUnique: boolean): IdOddities {
  const id = col(name);
  const suspect = id.isNull().or(length(id).notEqual(ASIN_LENGTH)).or(id.contains(' ')).or(id.contains('.'));
  return {
    missing: {
      suspect,
      when: id.isNull().or(trim(id).equalTo('')),
      what: `row(s) with no ${name}`,
      outcome: isUnique ? 'Give every row its id, or remove those rows.' : 'They count for no product.',
    },
    spaced: {
      suspect,
      when: id.startsWith(' ').or(id.endsWith(' ')),
      value: id,
      what: 'id(s) with a space around them',
      outcome: 'The spaces are removed.',
    },
    mangled: {
      suspect,
      when: id.rlike(String.raw`^\d+([.,]\d+)?E\+\d+$|^\d+\.0$`),
      value: id,
      what: 'id(s) that were turned into numbers',
      outcome: `Start again from the original, and have the spreadsheet or pandas read "${name}" as text.`,
    },
    short: {
      suspect,
      when: isShortNumber(trim(id)),
      value: id,
      what: 'id(s) that lost their leading zeros',
      outcome: `They are padded to ${ASIN_LENGTH} digits.`,
    },
    otherLength: { suspect, when: id.isNull().or(length(trim(id)).notEqual(ASIN_LENGTH)), what: '', outcome: '' },
  };
}

export function withLeadingZeros(name: string): Column {
  return when(isShortNumber(col(name)), lpad(name, ASIN_LENGTH, '0')).otherwise(col(name));
}

function isShortNumber(id: Column): Column {
  return id.rlike(String.raw`^[1-9]\d{0,${ASIN_LENGTH - 2}}$`);
}
