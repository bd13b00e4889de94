import { availableParallelism } from 'node:os';
import pLimit from 'p-limit';
import { withScratchFolder } from '../sdk/system/scratch.js';
import type { Task } from './assignment.js';
import { bundleSubmission } from './isolation/bundle.js';
import { runInProcess } from './isolation/run-in-process.js';
import { runOnCluster } from './isolation/run-on-cluster.js';
import type { Outcome } from './outcome.js';
import { isFault, type Workspace } from './workspace.js';

export interface RunOptions {
  /** For each task. By default it grows with the task's tables. */
  readonly timeoutSeconds?: number;
  readonly onProgress?: (done: number, total: number) => void;
}

const LEAST_TIMEOUT_SECONDS = 60;
/** A cluster that has just started, or that others share, is slow through no fault of the task. */
const LEAST_CLUSTER_TIMEOUT_SECONDS = 300;
const ROWS_PER_SECOND = 10_000;

/** Runs each task of a submission in a process of its own, several at once. The outcomes are in the tasks' order. */
export function runSubmission(
  file: string,
  tasks: readonly Task[],
  workspace: Workspace,
  options: RunOptions = {},
): Promise<Outcome[]> {
  return withScratchFolder(async (folder) => {
    const { cluster } = workspace;
    await cluster?.check();
    const leastSeconds = cluster ? LEAST_CLUSTER_TIMEOUT_SECONDS : LEAST_TIMEOUT_SECONDS;
    const bundle = await bundleSubmission(file, folder);
    const run = async (task: Task): Promise<Outcome> => {
      const prepared = await workspace.prepare(task);
      if (isFault(prepared)) return prepared;
      if ('error' in bundle) return { status: 'error', message: bundle.error };
      const timeoutSeconds =
        options.timeoutSeconds ?? Math.max(leastSeconds, Math.ceil(prepared.rowCount / ROWS_PER_SECOND));
      const request = { bundle: bundle.path, taskId: task.id, tables: prepared.tables, values: prepared.values };
      return cluster ? runOnCluster(request, timeoutSeconds, cluster) : runInProcess(request, timeoutSeconds);
    };

    let done = 0;
    options.onProgress?.(done, tasks.length);
    // At least two at once, so that one endless loop does not hold up the rest.
    // No more on a cluster, where a task would spend its time limit waiting for the others' jobs.
    return pLimit(cluster ? 2 : Math.max(2, availableParallelism())).map(tasks, async (task) => {
      const outcome = await run(task);
      options.onProgress?.(++done, tasks.length);
      return outcome;
    });
  }, workspace.folder);
}
