// Builds `dist`: the bundles, the WebAssembly kernel and the type declarations.

import { execFileSync } from 'node:child_process';
import { rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { build } from 'esbuild';
import { markBuilt, root } from './build-state.js';
import { licencesOf } from './licences.js';

const require = createRequire(import.meta.url);
const { dependencies } = require('../package.json');

function runTool(script, ...args) {
  // npm reads stdout when it packs, so the tools may write only to stderr.
  execFileSync(process.execPath, [`node_modules/${script}`, ...args], { cwd: root, stdio: ['ignore', 2, 2] });
}

process.chdir(root);
rmSync('dist', { recursive: true, force: true });

// Every task's process loads zod. Bundled, with its unused locales left out, it loads in a fraction of the time.
// The AWS, gRPC and Arrow packages are development dependencies, so they too are bundled, in chunks that load on use.
const bundled = ['zod'];
const { metafile } = await build({
  entryPoints: {
    index: 'index.ts',
    cli: 'cli/main.ts',
    'task-process': 'harness/isolation/task-process.ts',
    'spark-release': 'sdk/engines/spark/release-process.ts',
    'word2vec-worker': 'sdk/engines/duckdb/word2vec/worker.ts',
  },
  outdir: 'dist',
  chunkNames: 'chunks/[name]-[hash]',
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  metafile: true,
  // Bundled CommonJS packages require Node's own modules.
  banner: {
    js: "import { createRequire as __createRequire } from 'node:module'; const require = __createRequire(import.meta.url);",
  },
  // Only the ES modules of the AWS SDK can be cut down to the requests that we send.
  mainFields: ['module', 'main'],
  external: Object.keys(dependencies).filter((name) => !bundled.includes(name)),
});
writeFileSync('dist/THIRD-PARTY-LICENSES.txt', licencesOf(Object.keys(metafile.inputs)));

runTool(
  'assemblyscript/bin/asc.js',
  ...['sdk/engines/duckdb/word2vec/kernel.as.ts', '--outFile', 'dist/word2vec.wasm'],
  ...['-O3', '--enable', 'simd', '--runtime', 'stub', '--noAssert', '--use', 'abort='],
);
runTool('typescript/bin/tsc', '--project', 'scripts/tsconfig.types.json');
markBuilt();
