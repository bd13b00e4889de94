import { open } from 'node:fs/promises';
import { basename, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { BuildFailure, Message, Plugin } from 'esbuild';
import { FeaturelabError } from '../../sdk/errors.js';
import { fileError } from '../../sdk/system/file-error.js';
import { shippedFile } from '../../sdk/system/shipped-file.js';

const EXTENSIONS = /\.[cm]?[jt]s$/;

/** Wherever a submission lies, `featurelab` is the grader's own copy. */
const ownSdk: Plugin = {
  name: 'featurelab',
  setup(build) {
    const sdk = shippedFile('dist/index.js');
    build.onResolve({ filter: /^featurelab$/ }, ({ kind }) => ({
      path: kind === 'require-call' ? sdk : pathToFileURL(sdk).href,
      external: true,
    }));
  },
};

export async function requireSubmission(file: string): Promise<void> {
  try {
    const handle = await open(file);
    await handle.read(Buffer.alloc(1)).finally(() => handle.close());
  } catch (error) {
    throw fileError('read', file, error);
  }
  if (!EXTENSIONS.test(file))
    throw new FeaturelabError(`${file} is not a submission. Name a file that ends in .ts or .js.`);
}

/** Compiles a submission and its imports into one module, running none of it. */
export async function bundleSubmission(file: string, folder: string): Promise<{ path: string } | { error: string }> {
  const { build } = await import('esbuild');
  const path = join(folder, 'submission.mjs');
  try {
    await build({
      entryPoints: [resolve(file)],
      outfile: path,
      bundle: true,
      format: 'esm',
      platform: 'node',
      target: 'node20',
      sourcemap: 'inline',
      sourcesContent: false,
      logLevel: 'silent',
      // A tsconfig.json that happens to lie nearby must not change what the code means.
      tsconfigRaw: {},
      banner: {
        js: "import { createRequire as __createRequire } from 'node:module'; const require = __createRequire(import.meta.url);",
      },
      plugins: [ownSdk],
    });
    return { path };
  } catch (error) {
    const first = (error as Partial<BuildFailure>).errors?.[0];
    if (!first) throw error;
    return { error: describeCompileError(first) };
  }
}

function describeCompileError({ text, location }: Message): string {
  const place = location ? `${basename(location.file)}:${location.line}:${location.column + 1}: ` : '';
  return `The file does not compile. ${place}${text}`;
}
