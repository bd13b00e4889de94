// Builds `dist`: the bundles, the WebAssembly kernel and the type declarations.

import { execFileSync } from 'node:child_process';
import { copyFileSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { build } from 'esbuild';
import { markBuilt, root } from './build-state.js';

const require = createRequire(import.meta.url);
const { dependencies } = require('../package.json');

function runTool(script, ...args) {
  // npm reads stdout when it packs, so the tools may write only to stderr.
  execFileSync(process.execPath, [`node_modules/${script}`, ...args], { cwd: root, stdio: ['ignore', 2, 2] });
}

process.chdir(root);
rmSync('dist', { recursive: true, force: true });

// Every task's process loads zod. Bundled, with its unused locales left out, it loads in a fraction of the time.
const bundled = ['zod'];
await build({
  entryPoints: {
    index: 'index.ts',
    cli: 'cli/main.ts',
    'task-process': 'harness/isolation/task-process.ts',
    'word2vec-worker': 'sdk/engines/duckdb/word2vec/worker.ts',
  },
  outdir: 'dist',
  chunkNames: 'chunks/[name]-[hash]',
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  external: Object.keys(dependencies).filter((name) => !bundled.includes(name)),
});
for (const name of bundled) copyFileSync(`node_modules/${name}/LICENSE`, `dist/${name}.LICENSE`);

runTool(
  'assemblyscript/bin/asc.js',
  ...['sdk/engines/duckdb/word2vec/kernel.as.ts', '--outFile', 'dist/word2vec.wasm'],
  ...['-O3', '--enable', 'simd', '--runtime', 'stub', '--noAssert', '--use', 'abort='],
);
runTool('typescript/bin/tsc', '--project', 'scripts/tsconfig.types.json');
markBuilt();
