// What is wrong with a text file, in the same words for every engine. A `place` is the file and its line or row.

import { DataError, messageOf } from '../../errors.js';
import { type Field, typeName } from '../../frame/data-type.js';
import { describeValue } from '../../frame/js-values.js';
import { pythonLiteralToJson } from './python-literal.js';

export function noColumns(path: string): DataError {
  return new DataError(`${path} is empty, so its columns are unknown. Pass a schema.`);
}

export function badCell(place: string, { name, type }: Field, text: unknown): DataError {
  return new DataError(
    `${place}, column "${name}": expected ${typeName(type)}, but found ${describeValue(text)}. Mend the value, or leave it empty.`,
  );
}

export function unclosedQuote(place: string): DataError {
  return new DataError(`${place}: a quote opens and never closes. Inside a quoted cell, write a quote twice.`);
}

export function wrongCellCount(
  place: string,
  header: { names: readonly string[]; line: number },
  found: string,
): DataError {
  return new DataError(
    `${place}: expected ${header.names.length} cell(s), as on line ${header.line}, but found ${found}. ` +
      'Start the file with its header, quote any cell that holds the separator, and double the quotes inside it.',
  );
}

export function notAnObject(place: string, line: string): DataError {
  return new DataError(
    `${place}: ${whyNotAnObject(line)}. Each line must hold one whole object, in JSON or as a Python literal.`,
  );
}

function whyNotAnObject(line: string): string {
  if (line.trimStart().startsWith('[')) return 'a list starts here';
  try {
    pythonLiteralToJson(line);
    return 'this is not an object';
  } catch (error) {
    return messageOf(error);
  }
}
