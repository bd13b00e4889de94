import type { CsvForm } from './csv-form.js';
import { fits, mayBeSeveralRows, type Quoting, quotingOf } from './csv-quoting.js';
import { type CsvRecord, isBlank, lineEnd, readRecord } from './csv-record.js';
import { decoded } from './csv-start.js';
import { MIXED_QUOTES, SEVERAL_ROWS, STRAY_QUOTE, UNCLOSED_QUOTE, wrongCellCount } from './faults.js';
import { MAX_RECORD_BYTES } from './limits.js';
import { CR, LF, lineBreaksIn, type Piece, QUOTE, SPACE, type Splitter } from './piece.js';

/**
 * Gives regular records: they have exactly `form.width` cells, double the quotes inside quotes, and end in LF. Nearly
 * all are like that already, so one quick pass over the bytes finds the others, and only those are taken apart.
 */
export class CsvSplitter implements Splitter {
  line: number;
  /** The separator of the records that it gives. */
  readonly delimiter: string;
  /** A tab-separated file may show its quoting only after its first rows. */
  quoting: Quoting;
  readonly #form: CsvForm;
  readonly #dropsEmptyRows: boolean;
  /** Whether any record can be regular as it stands. */
  readonly #canKeep: boolean;
  /** Where each was last found in the bytes being split, so that no stretch is searched twice. */
  #next = { lf: -1, cr: -1, escape: -1 };
  #lastOpen = -1;

  constructor(form: CsvForm, dropsEmptyRows: boolean) {
    this.line = form.line;
    this.delimiter = form.delimiter.length === 1 && form.delimiter < '\x80' ? form.delimiter : ',';
    this.quoting = form.quoting;
    this.#form = form;
    this.#dropsEmptyRows = dropsEmptyRows;
    this.#canKeep = this.delimiter === form.delimiter && !form.spaced && ['"', ''].includes(form.quoting.quote);
  }

  /** The quote of the records that it gives, or '' if they have none. */
  get quote(): string {
    return this.#canKeep ? this.quoting.quote : '"';
  }

  split(bytes: Buffer, piece: Piece, isLast: boolean): number {
    // A CR at the very end may be half of a CRLF.
    const whole = bytes.subarray(0, Math.max(bytes.lastIndexOf(LF), bytes.subarray(0, -1).lastIndexOf(CR)) + 1);
    if (this.quoting.basis === 'nothing' && whole.includes(QUOTE)) {
      const quoting = quotingOf(whole.toString('latin1'), 0, this.#form);
      // The only quotes are in records that fit neither reading. They are cut short, or else bad rows.
      this.quoting = quoting.basis === 'nothing' ? { quote: '"', basis: 'guess' } : quoting;
    }
    if (this.quoting.basis === 'conflict') {
      piece.faults.push({ line: this.line, cause: MIXED_QUOTES, text: '', isFatal: true });
      return bytes.length;
    }
    this.#forgetSearches();
    let text: string | undefined;
    let at = 0;
    while (at < whole.length) {
      if (this.#canKeep) at = this.#keepRegular(whole, at, piece);
      if (at === whole.length) break;
      // Made only now, and valid from here on: the quick pass changes only bytes that it has passed.
      text ??= whole.toString('latin1');
      const end = this.#rewrite(text, at, piece, isLast || whole.length - at > MAX_RECORD_BYTES);
      if (end === undefined) break;
      this.line += lineBreaksIn(whole, at, end);
      // The quick pass may have gone beyond a broken record's end, and passed line breaks there.
      if (this.#lastOpen > end) this.#forgetSearches();
      at = end;
    }
    return at;
  }

  #forgetSearches(): void {
    this.#next = { lf: -1, cr: -1, escape: this.quoting.escape ? -1 : 2 ** 30 };
  }

  /** Returns the start of the first record that is not regular. */
  #keepRegular(bytes: Buffer, from: number, piece: Piece): number {
    const { width } = this.#form;
    const separator = this.delimiter.charCodeAt(0);
    const hasQuotes = this.quoting.quote !== '';
    const next = this.#next;
    const { length } = bytes;
    let start = from;
    let cells = 1;
    let lines = 1;
    let isFilled = false;
    for (let at = from; at < length; at++) {
      const byte = bytes[at] as number;
      if (byte === separator) cells++;
      else if (byte > QUOTE) isFilled = true;
      else if (byte === QUOTE) {
        if (!hasQuotes || (at > start && bytes[at - 1] !== separator)) {
          // DuckDB would take a quote after a cell's first space for an opening quote.
          if (hasQuotes && bytes[at - 1] === SPACE && (at - 1 === start || bytes[at - 2] === separator)) return start;
          isFilled = true;
          continue;
        }
        const open = at;
        at = nextQuote(bytes, at + 1);
        while (at >= 0 && bytes[at + 1] === QUOTE && !this.quoting.escape) at = nextQuote(bytes, at + 2);
        if (at < 0) return start;
        this.#lastOpen = open;
        if (next.escape < open) next.escape = indexOrEnd(bytes, this.quoting.escape?.charCodeAt(0) ?? 0, open);
        if (next.lf < open) next.lf = indexOrEnd(bytes, LF, open);
        if (next.cr < open) next.cr = indexOrEnd(bytes, CR, open);
        if (next.lf < at || next.cr < at) lines += lineBreaksIn(bytes, open, at);
        const after = bytes[at + 1];
        if (next.escape < at || (after !== separator && after !== LF && after !== CR)) return start;
        if (at > open + 1) isFilled = true;
      } else if (byte === LF || byte === CR) {
        const end = byte === CR && bytes[at + 1] === LF ? at + 2 : at + 1;
        if (at > start) {
          // CRLF becomes a line end and a blank line, which the engine passes over unless there is but one column.
          if (cells !== width || !isFilled || (byte === CR && width === 1)) return start;
          if (lines > 1 && this.#mayBeSeveralRows(bytes.toString('latin1', start, at))) return start;
          bytes[at] = LF;
          piece.keep(start, end, this.line);
        }
        this.line += lines;
        start = end;
        at = end - 1;
        cells = lines = 1;
        isFilled = false;
      }
    }
    return start;
  }

  #mayBeSeveralRows(record: string): boolean {
    return mayBeSeveralRows(record, this.#form, this.quoting.basis);
  }

  #read(text: string, start: number, isAllThere: boolean): CsvRecord {
    const { delimiter, spaced, guessesEscape } = this.#form;
    const { quote } = this.quoting;
    const record = readRecord(text, start, { delimiter, spaced, quote, escape: this.quoting.escape });
    if (fits(record, this.#form) || !guessesEscape || (record === 'open' && !isAllThere)) return record;
    if (!text.slice(start, lineEnd(text, start)).includes('\\"')) return record;
    const escaped = readRecord(text, start, { delimiter, spaced, quote, escape: '\\' });
    return fits(escaped, this.#form) || (escaped === 'open' && !isAllThere) ? escaped : record;
  }

  /** Returns the record's end, or undefined if it goes on in bytes that are yet to come. */
  #rewrite(text: string, start: number, piece: Piece, isAllThere: boolean): number | undefined {
    const { first, firstLine, width } = this.#form;
    const record = this.#read(text, start, isAllThere);
    if (record === 'open' && !isAllThere) return undefined;

    const refuse = (cause: string, end: number, isFatal?: boolean): number => {
      piece.faults.push({ line: this.line, cause, text: decoded(text.slice(start, end)).trimEnd(), isFatal });
      return end;
    };
    // Where broken quotes end is unknown, so only their first line is given up.
    if (typeof record === 'string')
      return refuse(record === 'open' ? UNCLOSED_QUOTE : STRAY_QUOTE, lineEnd(text, start));
    const { cells, end } = record;
    const isBlankLine = cells.length === 1 && text.slice(start, end).trim() === '';
    if (isBlankLine || (this.#dropsEmptyRows && cells.every(isBlank))) return end;
    if (!fits(record, this.#form)) {
      // A stray quote may have swallowed good rows, and those must not be skipped with it.
      if (this.#mayBeSeveralRows(text.slice(start, end))) return refuse(UNCLOSED_QUOTE, lineEnd(text, start));
      return refuse(wrongCellCount(first.length, firstLine, `${cells.length}`), end);
    }
    if (this.#mayBeSeveralRows(text.slice(start, end))) return refuse(SEVERAL_ROWS, end, true);

    const written = Array.from({ length: width }, (_, index) => this.#written(cells[index]));
    piece.add(Buffer.from(`${written.join(this.delimiter)}\n`, 'latin1'), this.line);
    return end;
  }

  #written(cell: string | null | undefined): string {
    if (typeof cell !== 'string') return '';
    return this.quote === '' ? cell : `"${cell.replaceAll('"', '""')}"`;
  }
}

const NEAR_BYTES = 32;

/** A loop is quicker where quotes are close together, as in JSON. `indexOf` is far quicker on a review's text. */
function nextQuote(bytes: Buffer, from: number): number {
  const near = Math.min(from + NEAR_BYTES, bytes.length);
  for (let at = from; at < near; at++) if (bytes[at] === QUOTE) return at;
  return bytes.indexOf(QUOTE, near);
}

function indexOrEnd(bytes: Buffer, byte: number, from: number): number {
  const at = bytes.indexOf(byte, from);
  return at < 0 ? bytes.length : at;
}
