import { FIXTURE } from '../fixtures/fixture.js';
import { type Answer, computeAnswers } from '../harness/answers.js';
import { readAnswers } from '../harness/answers-file.js';
import type { Assignment, Task } from '../harness/assignment.js';
import { type Fault, isFault, Workspace } from '../harness/workspace.js';
import { FIXTURE_ANSWERS, REFERENCE } from '../reference/reference.js';
import { createSession, FeaturelabError } from '../sdk/index.js';
import type { Notify } from '../sdk/readers/read-table.js';
import { withScratchFolder } from '../sdk/system/scratch.js';
import { featureAssignment } from '../tasks/assignment.js';
import type { DataFlags } from './flags.js';
import { printDiagnostic, showProgress } from './terminal.js';

/** The assignment, the tasks and the dataset that a command's flags select. */
export class Selection {
  readonly assignment: Assignment;
  readonly tasks: readonly Task[];
  readonly #flags: DataFlags;
  readonly #notify: Notify;

  constructor(flags: DataFlags, notify: Notify = (notice) => printDiagnostic(`notice: ${notice}`)) {
    this.#notify = notify;
    this.#flags = flags;
    this.assignment = featureAssignment(flags.words);
    const { tasks } = this.assignment;
    const chosen = flags.task?.map((name) => {
      const task = tasks.find(({ id }, index) => name === id || name === `${index + 1}`);
      if (task) return task;
      throw new FeaturelabError(
        `There is no task "${name}". Give numbers from 1 to ${tasks.length}, as in --task 1,3.`,
      );
    });
    this.tasks = tasks.filter((task) => chosen?.includes(task) ?? true);
  }

  async withWorkspace<T>(use: (workspace: Workspace) => Promise<T>): Promise<T> {
    const session = createSession({ engine: this.#flags.engine });
    try {
      const source = await this.assignment.openData(session, this.#flags.data ?? FIXTURE.folder, this.#notify);
      return await withScratchFolder((folder) => use(new Workspace(source, folder, session.engine.cluster)));
    } finally {
      await session.close();
    }
  }

  /** From the file that the user named, or the fixture's own, or else computed. */
  answers(workspace: Workspace, file: string | undefined): Promise<(Answer | Fault)[]> {
    const stored = file ?? (this.#flags.data || this.#flags.words ? undefined : FIXTURE_ANSWERS);
    return stored ? readAnswers(stored, this.assignment, this.tasks, workspace) : this.computeAnswers(workspace);
  }

  async computeAnswers(workspace: Workspace): Promise<(Answer | Fault)[]> {
    const answers = await computeAnswers(REFERENCE, this.tasks, workspace, (done, total) =>
      showProgress('Computing the answers', done, total),
    );
    for (const [index, { id, caveats }] of this.tasks.entries()) {
      const answer = answers[index] as Answer | Fault;
      if (!isFault(answer)) for (const caveat of caveats?.(answer.evidence) ?? []) this.#notify(`${id}: ${caveat}`);
    }
    return answers;
  }
}
