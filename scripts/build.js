// Builds `dist`: the bundles, the WebAssembly kernel and the type declarations.

import { execFileSync } from 'node:child_process';
import { cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';
import { isBuilt, markBuilt, root } from './build-state.js';
import { bundleDuckDb } from './bundle-duckdb.js';
import { bundleWeb } from './bundle-web.js';
import { licencesOf } from './licences.js';
import { rawText } from './raw-text.js';
import { withoutReference } from './without-reference.js';

function runNode(...args) {
  // npm reads stdout when it packs, so the tools may write only to stderr.
  execFileSync(process.execPath, args, { cwd: root, stdio: ['ignore', 2, 2] });
}

// npm runs `prepare` twice to install from git, and again for each pack.
if (process.argv.includes('--if-stale') && isBuilt()) process.exit();

process.chdir(root);
rmSync('dist', { recursive: true, force: true });

/** Bundles every library but those in `external`, with what is loaded on use in chunks of its own. Gives the inputs. */
async function bundle(outdir, entryPoints, external, plugins = []) {
  // The grader loads a submission from one file, and gives it the package.
  const isSubmission = external.includes('featurelab');
  const { metafile } = await build({
    entryPoints,
    outdir,
    external,
    plugins: [...plugins, rawText],
    chunkNames: 'chunks/[name]-[hash]',
    bundle: true,
    splitting: !isSubmission,
    format: 'esm',
    platform: 'node',
    target: 'node20',
    metafile: true,
    // Bundled CommonJS packages require Node's own modules.
    banner: isSubmission
      ? {}
      : {
          js: "import { createRequire as __createRequire } from 'node:module'; const require = __createRequire(import.meta.url);",
        },
    // Only the ES modules of the AWS SDK can be cut down to the requests that we send.
    mainFields: ['module', 'main'],
  });
  return Object.keys(metafile.inputs);
}

// They share no chunk, because a task may read all of dist/sdk, and the command holds solutions.
const sdkEntries = {
  index: 'index.ts',
  'task-process': 'harness/run/typescript/task-process.ts',
  'check-process': 'harness/run/typescript/check-process.ts',
  'spark-release': 'sdk/engines/spark/release-process.ts',
  'word2vec-worker': 'sdk/engines/duckdb/word2vec/worker.ts',
};
const matchers = { vitest: 'cli/vitest.ts' };
const defaultCheck = { 'default-check': 'harness/judge/tables/default-check.ts' };
const inputs = await Promise.all([
  bundleDuckDb('dist/sdk/duckdb.cjs'),
  bundleWeb('dist/web'),
  bundle('dist/sdk', sdkEntries, ['@duckdb/node-api']),
  bundle('dist', { ...matchers, cli: 'cli/main.ts', assignment: 'harness/assignment/index.ts' }, [
    '@duckdb/node-api',
    'esbuild',
  ]),
  bundle('dist/kit', { ...matchers, cli: 'cli/kit/main.ts' }, ['@duckdb/node-api', 'esbuild'], [withoutReference]),
  // These run as submissions. The kit's compare with stored tables, and the others compute those tables.
  bundle('dist', { ...defaultCheck, 'table-checks': 'reference/table-checks.ts' }, ['featurelab']),
  bundle('dist/kit', { ...defaultCheck, 'table-checks': 'tasks/table-checks.ts' }, ['featurelab'], [withoutReference]),
]);
cpSync('harness/run/python/driver', 'dist/sdk/python', {
  recursive: true,
  filter: (path) => !/__pycache__/.test(path),
});
writeFileSync('dist/THIRD-PARTY-LICENSES.txt', licencesOf(inputs.flat()));

runNode(
  // The compiler is WebAssembly, and optimising it takes longer than its whole run.
  ...['--liftoff-only', 'node_modules/assemblyscript/bin/asc.js'],
  ...['sdk/engines/duckdb/word2vec/kernel.as.ts', '--outFile', 'dist/sdk/word2vec.wasm'],
  ...['-O3', '--enable', 'simd', '--runtime', 'stub', '--noAssert', '--use', 'abort='],
);
// Checking is left to `npm run typecheck`.
runNode('node_modules/typescript/bin/tsc', '--project', 'scripts/tsconfig.types.json', '--noCheck');
// From its one file, because tsc would also declare all that it imports, and so put reference/ in a student's kit.
const { default: ts } = await import('typescript');
const source = readFileSync(matchers.vitest, 'utf8').replace(/^import type \{ TaskId \}.*/m, () =>
  readFileSync('tasks/task-id.ts', 'utf8').replace('export ', ''),
);
const { outputText } = ts.transpileDeclaration(source, {});
for (const folder of ['dist', 'dist/kit']) writeFileSync(`${folder}/vitest.d.ts`, outputText);
markBuilt();
