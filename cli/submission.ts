import type { Task } from '../harness/assignment.js';
import { requireSubmission } from '../harness/isolation/bundle.js';
import type { Outcome } from '../harness/outcome.js';
import { runSubmission } from '../harness/run-submission.js';
import { chooseSandbox } from '../harness/sandbox/choose.js';
import type { SandboxLevel } from '../harness/sandbox/sandbox.js';
import type { Workspace } from '../harness/workspace.js';
import { REFERENCE } from '../reference/reference.js';
import type { RunFlags } from './flags.js';
import { showProgress } from './terminal.js';

export const FILE_HELP = 'a .ts or .js file that exports task1 to task6 (default: the model solutions)';

export interface OpenSubmission {
  readonly sandbox: SandboxLevel;
  run(tasks: readonly Task[], workspace: Workspace, checksTables?: boolean): Promise<Outcome[]>;
}

/** Checks the path and the sandbox at once, before any slow work on the data. */
export async function openSubmission(file: string | undefined, flags: RunFlags): Promise<OpenSubmission> {
  const submission = { file: file ?? REFERENCE.solutionFile, imports: flags.imports };
  await requireSubmission(submission);
  const sandbox = await chooseSandbox(flags.sandbox);
  return {
    sandbox: sandbox.level,
    run: (tasks, workspace, checksTables) =>
      runSubmission(submission, tasks, workspace, {
        sandbox,
        timeoutSeconds: flags.timeout,
        memoryMb: flags.memory,
        tableChecks: checksTables ? REFERENCE.tableChecks : undefined,
        onProgress: (done, total) => showProgress('Running the tasks', done, total),
      }),
  };
}
