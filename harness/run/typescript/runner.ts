import { join } from 'node:path';
import type { Program, Runner } from '../runner.js';
import { type Bundle, bundleSubmission, foldSubmission } from './bundle.js';
import { programOf, TYPESCRIPT } from './language.js';
import { withProcessPool } from './process-pool.js';
import { spawnTask } from './spawn-task.js';

const bundleIn = (folder: string): string => join(folder, 'submission.mjs');

function inProcesses(bundle: Bundle): Program {
  const program = programOf(bundle, (...args) => spawnTask(bundle.path, ...args));
  return { ...program, pooled: () => withProcessPool(program, bundle.path) };
}

/** Bundles a TypeScript or JavaScript file, and runs each task in a Node process of its own. */
export const typescriptRunner: Runner = {
  ...TYPESCRIPT,
  fold: foldSubmission,
  prepare: async (submission, { packageRoot }, folder) =>
    inProcesses(await bundleSubmission(submission, bundleIn(folder), packageRoot)),
  nextProgram: (folder) => inProcesses({ path: bundleIn(folder), sources: new Map() }),
};
