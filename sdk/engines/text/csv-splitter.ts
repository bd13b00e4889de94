import { type CsvForm, decoded } from './csv-form.js';
import { type CsvCells, isBlank, lineEnd, readRecord } from './csv-record.js';
import { STRAY_QUOTE, UNCLOSED_QUOTE, wrongCellCount } from './faults.js';
import { MAX_RECORD_BYTES } from './limits.js';
import { CR, LF, lineBreaksIn, type Piece, QUOTE, type Splitter } from './piece.js';

/**
 * Gives records of exactly `form.width` cells, with quotes doubled, that end in LF. Nearly all are like that already,
 * so one quick pass over the bytes finds the others, and only those are taken apart.
 */
export class CsvSplitter implements Splitter {
  line: number;
  /** The separator of the records that it gives. */
  readonly delimiter: string;
  readonly #form: CsvForm;
  readonly #dropsEmptyRows: boolean;
  readonly #fewestCells: number;
  /** Where each was last found in the bytes being split, so that no stretch is searched twice. */
  #nextLf = -1;
  #nextCr = -1;
  #lastOpen = -1;

  constructor(form: CsvForm, dropsEmptyRows: boolean) {
    this.line = form.line;
    this.delimiter = form.delimiter.length === 1 && form.delimiter < '\x80' ? form.delimiter : ',';
    this.#form = form;
    this.#dropsEmptyRows = dropsEmptyRows;
    this.#fewestCells = form.first.findLastIndex((name) => name !== '') + 1;
  }

  split(bytes: Buffer, piece: Piece, isLast: boolean): number {
    // A CR at the very end may be half of a CRLF.
    const whole = bytes.subarray(0, Math.max(bytes.lastIndexOf(LF), bytes.subarray(0, -1).lastIndexOf(CR)) + 1);
    const canKeep = this.delimiter === this.#form.delimiter && !this.#form.spaced;
    this.#nextLf = this.#nextCr = -1;
    let text: string | undefined;
    let at = 0;
    while (at < whole.length) {
      if (canKeep) at = this.#keepRegular(whole, at, piece);
      if (at === whole.length) break;
      // Made only now, and valid from here on: the quick pass changes only bytes that it has passed.
      text ??= whole.toString('latin1');
      const end = this.#rewrite(text, at, piece, isLast || whole.length - at > MAX_RECORD_BYTES);
      if (end === undefined) break;
      this.line += lineBreaksIn(whole, at, end);
      // The quick pass may have gone beyond a broken record's end, and passed line breaks there.
      if (this.#lastOpen > end) this.#nextLf = this.#nextCr = -1;
      at = end;
    }
    return at;
  }

  /** Gives the start of the first record that is not regular. */
  #keepRegular(bytes: Buffer, from: number, piece: Piece): number {
    const { width } = this.#form;
    const separator = this.delimiter.charCodeAt(0);
    const { length } = bytes;
    let [start, cells, breaks, filled] = [from, 1, 1, 0];
    for (let at = from; at < length; at++) {
      const byte = bytes[at] as number;
      if (byte === separator) cells++;
      else if (byte > QUOTE) filled = 1;
      else if (byte === QUOTE) {
        if (at > start && bytes[at - 1] !== separator) return start;
        const open = at;
        // Nearly all the bytes of reviews are in quotes, and `indexOf` passes over them far faster than a loop.
        at = bytes.indexOf(QUOTE, at + 1);
        while (at >= 0 && bytes[at + 1] === QUOTE) at = bytes.indexOf(QUOTE, at + 2);
        if (at < 0) return start;
        this.#lastOpen = open;
        if (this.#nextLf < open) this.#nextLf = indexOrEnd(bytes, LF, open);
        if (this.#nextCr < open) this.#nextCr = indexOrEnd(bytes, CR, open);
        if (this.#nextLf < at || this.#nextCr < at) breaks += lineBreaksIn(bytes, open, at);
        const next = bytes[at + 1];
        if (next !== separator && next !== LF && next !== CR) return start;
        if (at > open + 1) filled = 1;
      } else if (byte === LF || byte === CR) {
        // CRLF becomes a line end and a blank line, which the engine passes over unless there is but one column.
        if (cells !== width || !filled || (byte === CR && width === 1)) return start;
        bytes[at] = LF;
        if (byte === CR && bytes[at + 1] === LF) at++;
        piece.keep(start, at + 1, this.line);
        this.line += breaks;
        start = at + 1;
        cells = breaks = 1;
        filled = 0;
      }
    }
    return start;
  }

  /** Gives the record's end, or undefined where it goes on in bytes that are yet to come. */
  #rewrite(text: string, start: number, piece: Piece, isAllThere: boolean): number | undefined {
    const { first, firstLine } = this.#form;
    let record = readRecord(text, start, this.#form);
    if (!this.#fits(record) && text.slice(start, lineEnd(text, start)).includes('\\"')) {
      const escaped = readRecord(text, start, { ...this.#form, backslashes: true });
      if (this.#fits(escaped) || (escaped === 'open' && !isAllThere)) record = escaped;
    }
    if (record === 'open' && !isAllThere) return undefined;

    const refuse = (cause: string, end: number): number => {
      piece.faults.push({ line: this.line, cause, text: decoded(text.slice(start, end)).trimEnd() });
      return end;
    };
    // Where broken quotes end is unknown, so only their first line is given up.
    if (typeof record === 'string')
      return refuse(record === 'open' ? UNCLOSED_QUOTE : STRAY_QUOTE, lineEnd(text, start));
    const { cells, end } = record;
    const isBlankLine = cells.length === 1 && text.slice(start, end).trim() === '';
    if (isBlankLine || (this.#dropsEmptyRows && cells.every(isBlank))) return end;
    if (!this.#fits(record)) return refuse(wrongCellCount(first.length, firstLine, `${cells.length}`), end);

    const quoted = Array.from({ length: this.#form.width }, (_, index) => {
      const cell = cells[index];
      return typeof cell === 'string' ? `"${cell.replaceAll('"', '""')}"` : '';
    });
    piece.add(Buffer.from(`${quoted.join(this.delimiter)}\n`, 'latin1'), this.line);
    return end;
  }

  #fits(record: CsvCells | string): boolean {
    return (
      typeof record !== 'string' && record.cells.length >= this.#fewestCells && record.cells.length <= this.#form.width
    );
  }
}

function indexOrEnd(bytes: Buffer, byte: number, from: number): number {
  const at = bytes.indexOf(byte, from);
  return at < 0 ? bytes.length : at;
}
