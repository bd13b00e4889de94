import { build } from 'esbuild';

const ENTRY = `module.exports = require('@duckdb/node-api');
// Its own decoder drops a U+FEFF from the start of every string.
require('@duckdb/node-api/lib/vectors/dataAccessors.js').textDecoder = new TextDecoder('utf-8', { ignoreBOM: true });`;

/** Makes one file of DuckDB's API, whose many modules would take a quarter of a task's start. Gives the inputs. */
export async function bundleDuckDb(outfile) {
  const { metafile } = await build({
    stdin: { contents: ENTRY, resolveDir: '.' },
    outfile,
    external: ['@duckdb/node-bindings'],
    bundle: true,
    minifyWhitespace: true,
    platform: 'node',
    target: 'node20',
    metafile: true,
    // The native part is the API's dependency, so it is found from there.
    banner: {
      js: "'use strict'; require = require('node:module').createRequire(require.resolve('@duckdb/node-api'));",
    },
  });
  return Object.keys(metafile.inputs);
}
