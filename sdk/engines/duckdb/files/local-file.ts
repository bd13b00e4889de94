import { isUtf8 } from 'node:buffer';
import { createReadStream, createWriteStream } from 'node:fs';
import { open } from 'node:fs/promises';
import { resolve } from 'node:path';
import { createInterface } from 'node:readline';
import { pipeline } from 'node:stream/promises';
import { createGunzip } from 'node:zlib';
import { DataError, messageOf } from '../../../errors.js';
import { quoteText } from '../../../frame/functions/spelling.js';
import { detectEncoding, encodingError } from '../../../system/encoding.js';
import { fileError } from '../../../system/file-error.js';

export interface TextFile {
  /** The path as the user gave it, for messages. */
  readonly path: string;
  /** The same content as plain UTF-8. */
  readonly plainPath: string;
}

const MOST_LAYERS = 4;

/** A path in SQL. DuckDB reads every path as a glob, so its wildcards are made literal. */
export function pathSql(path: string): string {
  return quoteText(resolve(path).replace(/[*?[]/g, '[$&]'));
}

export async function firstBytes(path: string): Promise<Buffer> {
  try {
    const file = await open(path);
    const { buffer, bytesRead } = await file.read(Buffer.alloc(4)).finally(() => file.close());
    return buffer.subarray(0, bytesRead);
  } catch (error) {
    throw fileError('read', path, error);
  }
}

/** Undoes gzip and UTF-16, going by the content. DuckDB can read gzip itself, but takes a cut-off file for a whole one. */
export async function asPlainText(path: string, draftPrefix: string): Promise<TextFile> {
  let plainPath = path;
  for (let layer = 0; layer < MOST_LAYERS; layer++) {
    const start = await firstBytes(plainPath);
    const signature = start.toString('latin1');
    const isGzip = signature.startsWith('\x1f\x8b');
    if (signature === 'PAR1')
      throw new DataError(`${path} is a Parquet file, not text. Give it a name that ends in .parquet.`);
    if (signature === 'PK\x03\x04')
      throw new DataError(`${path} is a zip archive or a workbook. Unpack it, or save it as CSV.`);
    if (!isGzip && detectEncoding(start) === 'utf-8') return { path, plainPath };

    const [source, target] = [createReadStream(plainPath), createWriteStream(`${draftPrefix}.${layer}`)];
    try {
      await (isGzip ? pipeline(source, createGunzip(), target) : pipeline(source, utf16Decoder(start), target));
    } catch (error) {
      if ((error as NodeJS.ErrnoException).syscall) throw fileError('write', `${target.path}`, error);
      throw isGzip
        ? new DataError(`${path} is a damaged or cut-off gzip file (${messageOf(error)}). Download it again.`)
        : encodingError(path);
    }
    plainPath = `${target.path}`;
  }
  throw new DataError(`${path} is compressed ${MOST_LAYERS} or more times over. Unpack it first.`);
}

function utf16Decoder(start: Uint8Array): (chunks: AsyncIterable<Buffer>) => AsyncIterable<string> {
  const decoder = new TextDecoder(detectEncoding(start), { fatal: true });
  return async function* (chunks) {
    for await (const chunk of chunks) yield decoder.decode(chunk, { stream: true });
    yield decoder.decode();
  };
}

export const MAX_LINE_BYTES = 2_000_000;

/** The first line that is too long or is not UTF-8, which DuckDB would blame on the CSV dialect. */
export async function findUnreadableLine({ path, plainPath }: TextFile): Promise<DataError | undefined> {
  const input = createReadStream(plainPath, 'latin1');
  let number = 0;
  try {
    for await (const line of createInterface({ input, crlfDelay: Number.POSITIVE_INFINITY })) {
      number++;
      if (!isUtf8(Buffer.from(line, 'latin1'))) return encodingError(path, number);
      if (line.length >= MAX_LINE_BYTES) {
        return new DataError(
          `${path}, line ${number}, is longer than ${MAX_LINE_BYTES / 1e6} MB. Put each row on a line of its own.`,
        );
      }
    }
    return undefined;
  } finally {
    input.destroy();
  }
}
