import { createRequire } from 'node:module';
import type * as NodeApi from '@duckdb/node-api';

let loaded: typeof NodeApi | undefined;

/** DuckDB, loaded at first use. `require` is used because `import` would parse each of its CommonJS files twice. */
export function duckdb(): typeof NodeApi {
  if (!loaded) {
    const require = createRequire(import.meta.url);
    loaded = require('@duckdb/node-api') as typeof NodeApi;
    // Its own decoder drops a U+FEFF from the start of every string.
    require('@duckdb/node-api/lib/vectors/dataAccessors.js').textDecoder = new TextDecoder('utf-8', {
      ignoreBOM: true,
    });
  }
  return loaded;
}
