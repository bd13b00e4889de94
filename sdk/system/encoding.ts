import { DataError } from '../errors.js';

export type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be';

/** UTF-16 shows in a byte-order mark, or in the zero byte of a first character that is ASCII. */
export function detectEncoding([first, second]: Uint8Array): Encoding {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) return 'utf-16be';
  return 'utf-8';
}

export function encodingError(path: string, line?: number): DataError {
  const place = line === undefined ? path : `${path}, line ${line},`;
  return new DataError(`${place} is not UTF-8 or UTF-16 text. Save the file as UTF-8.`);
}

export function decodeText(bytes: Uint8Array, path: string): string {
  try {
    return new TextDecoder(detectEncoding(bytes), { fatal: true }).decode(bytes);
  } catch {
    throw encodingError(path);
  }
}
