import type { Task } from '../harness/assignment.js';
import { requireSubmission } from '../harness/isolation/bundle.js';
import type { Outcome } from '../harness/outcome.js';
import { runSubmission } from '../harness/run-submission.js';
import type { Workspace } from '../harness/workspace.js';
import { REFERENCE } from '../reference/reference.js';
import { showProgress } from './terminal.js';

export const FILE_HELP = 'a .ts or .js file that exports task1 to task6 (default: the model solutions)';

/** Checks the path at once, before any slow work on the data, and gives the function that runs it. */
export async function openSubmission(
  file: string = REFERENCE.solutionFile,
  timeoutSeconds?: number,
): Promise<(tasks: readonly Task[], workspace: Workspace) => Promise<Outcome[]>> {
  await requireSubmission(file);
  return (tasks, workspace) =>
    runSubmission(file, tasks, workspace, {
      timeoutSeconds,
      onProgress: (done, total) => showProgress('Running the tasks', done, total),
    });
}
