import { HEAD_BYTES, MAX_RECORD_BYTES } from './limits.js';
import { LF, Piece, type Splitter } from './piece.js';

/** Large enough to keep an engine's threads busy. */
const PIECE_BYTES = 32 << 20;

const TOO_LONG = `this is longer than ${MAX_RECORD_BYTES / 1e6} MB. Put each row on a line of its own.`;

export interface Cutting {
  readonly splitter: Splitter;
  /** How many of the first bytes hold no data. */
  readonly offset?: number;
}

/**
 * Reads a text of any length in bounded memory. `begin` sees its first bytes and chooses how to cut it. The first
 * pieces are small, so that a file in the wrong form fails at once. A piece's memory is used again for the next but one.
 */
export async function* piecesOf(
  chunks: AsyncIterable<Buffer>,
  begin: (head: Buffer) => Cutting,
): AsyncGenerator<Piece> {
  let splitter: Splitter | undefined;
  let [pending, fresh, wanted] = [[] as Buffer[], 0, HEAD_BYTES];
  const join = joiner();

  const cut = (isLast: boolean): Piece => {
    let bytes = join(isLast ? [...pending, Buffer.of(LF)] : pending);
    if (!splitter) {
      const cutting = begin(bytes);
      splitter = cutting.splitter;
      bytes = bytes.subarray(cutting.offset);
    }
    const piece = new Piece(bytes);
    const rest = bytes.subarray(splitter.split(bytes, piece, isLast));
    const longLine =
      piece.faults.find(({ text }) => text.length > MAX_RECORD_BYTES)?.line ??
      (piece.longest > MAX_RECORD_BYTES ? piece.lineOfLongest : rest.length > MAX_RECORD_BYTES && splitter.line);
    if (longLine) {
      piece.faults.unshift({ line: longLine, cause: TOO_LONG, text: '', isFatal: true });
      piece.faults.sort((a, b) => a.line - b.line);
    }
    [pending, fresh, wanted] = [[rest], 0, Math.min(4 * wanted, PIECE_BYTES)];
    return piece;
  };

  for await (const chunk of chunks) {
    pending.push(chunk);
    fresh += chunk.length;
    if (fresh >= wanted) yield cut(false);
  }
  yield cut(true);
}

/** Joins chunks into two buffers by turns: to have the system clear fresh memory for each piece costs more than the copy. */
function joiner(): (chunks: readonly Buffer[]) => Buffer {
  const buffers: Buffer[] = [];
  return (chunks) => {
    const length = chunks.reduce((sum, chunk) => sum + chunk.length, 0);
    if (length < PIECE_BYTES) return Buffer.concat(chunks);
    const spare = buffers.length === 2 ? buffers.shift() : undefined;
    const buffer = spare && spare.length >= length ? spare : Buffer.allocUnsafe(length + PIECE_BYTES / 16);
    buffers.push(buffer);
    chunks.reduce((at, chunk) => at + chunk.copy(buffer, at), 0);
    return buffer.subarray(0, length);
  };
}

/** The first bytes of a text, which end in a line break if they are all of it. */
export async function headOf(chunks: AsyncIterable<Buffer>): Promise<Buffer> {
  const head: Buffer[] = [];
  let length = 0;
  for await (const chunk of chunks) {
    head.push(chunk);
    length += chunk.length;
    // A first line that is cut short would show no columns.
    if (length >= MAX_RECORD_BYTES || (length >= HEAD_BYTES && chunk.includes(LF))) return Buffer.concat(head);
  }
  return Buffer.concat([...head, Buffer.of(LF)]);
}
