// What the entry points of the sandboxed processes share.

import { availableParallelism } from 'node:os';
import { pathToFileURL } from 'node:url';
import { DuckDbEngine } from '../../../sdk/engines/duckdb/engine.js';
import { shippedFile } from '../../../system/shipped-file.js';

/** DuckDB spills to the scratch folder past its share, which leaves room for JS and for what DuckDB does not count. */
const ENGINE_SHARE = 0.6;
const MB_PER_THREAD = 256;

/** The package as a submission imports it. */
export const sdk: object = await import(pathToFileURL(shippedFile('dist/sdk/index.js')).href);

export function embeddedEngine(memoryMb: number): DuckDbEngine {
  const threads = Math.min(availableParallelism(), Math.ceil(memoryMb / MB_PER_THREAD));
  return new DuckDbEngine(threads, Math.ceil(ENGINE_SHARE * memoryMb));
}
