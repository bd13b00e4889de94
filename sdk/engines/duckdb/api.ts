import { createRequire } from 'node:module';
import type * as NodeApi from '@duckdb/node-api';

let loaded: typeof NodeApi | undefined;

/** DuckDB, loaded at first use. `require` is used because `import` would parse each of its CommonJS files twice. */
export function duckdb(): typeof NodeApi {
  loaded ??= createRequire(import.meta.url)('@duckdb/node-api') as typeof NodeApi;
  return loaded;
}
