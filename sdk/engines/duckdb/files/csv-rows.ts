import { isNumeric } from '../../../frame/data-type.js';
import type { FileSource } from '../../../frame/engine.js';
import { csvFormOf } from '../../text/csv-form.js';
import { csvHeader } from '../../text/csv-header.js';
import { CsvSplitter } from '../../text/csv-splitter.js';
import { parseCell } from './parse-cell.js';
import { csvTable, type TextRows } from './text-format.js';

export function csvRows(path: string, head: Buffer, source: FileSource): TextRows & { names: readonly string[] } {
  const form = csvFormOf(head, { ...source, names: source.schema?.map(({ name }) => name) });
  const { names, indexOf } = csvHeader(path, form, source);
  const splitter = new CsvSplitter(form, source.dropsEmptyRows ?? false);
  if (form.titleRows > 0)
    source.notify?.(
      `${path} has its header on line ${form.firstLine}. The ${form.titleRows} row(s) above it are passed over.`,
    );

  return {
    names,
    splitter,
    offset: form.offset,
    async cellQueries(file, wanted) {
      const items = wanted.map(
        ({ name }, index) => `${indexOf(name) < 0 ? 'NULL::VARCHAR' : `f${indexOf(name)}`} AS c${index}`,
      );
      const query = `SELECT false AS malformed, ${items.join(', ')} FROM ${csvTable(file, form.width, splitter.delimiter, '"')}`;
      // Threads that start in the middle of a cell with line breaks can lose their way.
      return [`${query})`, `${query}, parallel = false)`];
    },
    valueSql: (cell, type) => parseCell(isNumeric(type) ? plainNumber(cell, form.decimalComma) : cell, type),
    has: (name) => names.length === 0 || indexOf(name) >= 0,
  };
}

/** Respells the numbers that a spreadsheet writes, where they can mean but one thing. `1,234` alone can mean two. */
function plainNumber(cell: string, decimalComma: boolean): string {
  const looksLike = (pattern: string): string => `regexp_full_match(${cell}, '\\s*[+-]?(${pattern})\\s*')`;
  const groups = (separator: string): string => `[1-9]\\d{0,2}(${separator}\\d{3})`;
  const gap = '[. \\x{a0}\\x{202f}]';
  const commaIsDecimal = `${groups(gap)}+,\\d+|${decimalComma ? '\\d+,\\d+([eE][+-]?\\d+)?' : '\\d+,(\\d\\d?|\\d{4,})|0,\\d+'}`;
  return `CASE ${decimalComma ? `WHEN ${looksLike(groups('\\.'))} THEN '?'` : ''}
    WHEN NOT contains(${cell}, ',') THEN ${cell}
    WHEN ${looksLike(commaIsDecimal)} THEN replace(regexp_replace(${cell}, '${gap}', '', 'g'), ',', '.')
    WHEN ${looksLike(`${groups(',')}+\\.\\d+|${groups(',')}{2,}`)} THEN replace(${cell}, ',', '')
    ELSE ${cell} END`;
}
