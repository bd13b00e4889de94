import pLimit, { type LimitFunction } from 'p-limit';
import type { Task } from '../assignment/assignment.js';
import type { Answer } from '../data/answers.js';
import type { AnsweredDataset } from '../data/datasets.js';
import type { Subsets } from '../data/subsets.js';
import type { Workspace } from '../data/workspace.js';
import { type Fault, isFault } from '../judge/fault.js';
import { withHidden } from '../judge/hidden.js';
import { judge, judgeOne, type Scoring, totalOf } from '../judge/judge.js';
import { type Recheck, recheck, withRecheck } from '../judge/recheck.js';
import type { Report } from '../judge/report.js';
import { inOwnLanguage } from './in-own-language.js';
import type { Outcome } from './outcome.js';
import { type RunOptions, tasksAtOnce, withProgram } from './run-submission.js';
import { runTask, type TableChecks, type TaskOptions } from './run-task.js';
import type { Program, Submission } from './runner.js';

export interface GraderOptions extends TaskOptions {
  readonly tasks: readonly Task[];
  /** The public dataset, and then the hidden ones. */
  readonly datasets: readonly [AnsweredDataset, ...AnsweredDataset[]];
  readonly scoring: Scoring;
  /** Without them, no table is asked for. */
  readonly tableChecks?: TableChecks;
  /** With them, a task that earns points runs again on its subset, to find typed-in answers. */
  readonly subsets?: Subsets;
  /** Adds the known mistakes to a public answer, if this outcome needs them. */
  readonly explain?: (task: Task, outcome: Outcome, answer: Answer | Fault) => Promise<Answer | Fault>;
  /** How many tasks run at once, over all submissions. */
  readonly jobs?: number;
}

export interface GradeOptions {
  /** Whether the report holds the hidden runs whole. */
  readonly reveal?: boolean;
  /** Returns the stored outcome of a task on the n-th dataset or on its subset, or else calls `run`. */
  readonly remember?: (task: Task, dataset: number | 'subset', run: () => Promise<Outcome>) => Promise<Outcome>;
  /** When all tasks must have ended, as `Date.now()` counts. Each gets an equal share of the time that is left. */
  readonly deadline?: number;
  readonly onProgress?: RunOptions['onProgress'];
}

/** The options of one call to `grade`, with the table checks that serve it. */
type Grading = GradeOptions & Pick<GraderOptions, 'tableChecks'>;

/** One task's outcome on each dataset, and what its subset showed. */
interface TaskRuns {
  readonly outcomes: readonly Outcome[];
  readonly recheck?: Recheck;
}

type RunOn = (
  dataset: number | 'subset',
  workspace: Workspace,
  answer?: Answer | Fault,
  checks?: TableChecks,
) => Promise<Outcome>;

/** Grades any number of submissions on datasets that are made ready once. */
export class Grader {
  readonly options: GraderOptions;
  readonly #limit: LimitFunction;

  constructor(options: GraderOptions) {
    this.options = options;
    const onCluster = options.datasets[0].workspace.cluster !== undefined;
    this.#limit = pLimit(options.jobs ?? tasksAtOnce(options.memoryMb, onCluster));
  }

  get jobs(): number {
    return this.#limit.concurrency;
  }

  async grade(submission: Submission, options: GradeOptions = {}): Promise<Report> {
    const { tableChecks } = this.options;
    // Each submission gets its own pool of processes, so that its tables cannot affect another submission's checks.
    // With one job there is no pool, because the machine may have no memory to spare for an idle process.
    const program = this.jobs > 1 ? tableChecks?.program.pooled?.() : undefined;
    try {
      return await this.#grade(submission, {
        ...options,
        tableChecks: tableChecks && program ? { ...tableChecks, program } : tableChecks,
      });
    } finally {
      program?.close?.();
    }
  }

  async #grade(submission: Submission, options: Grading): Promise<Report> {
    const { tasks, datasets, scoring, sandbox, explain } = this.options;
    const running = { sandbox, onProgress: options.onProgress, limit: this.#limit };
    // The public runs all come first, because a process that has seen secret rows may serve none of them.
    const runs = await withProgram(submission, tasks, datasets[0].workspace, running, async (map) => {
      const open = await map((task, prepare) => this.#runOnPublicData(task, prepare, options));
      if (!this.#hasSecretData) return open.map((outcome): TaskRuns => ({ outcomes: [outcome] }));
      return map((task, prepare) =>
        this.#runOnSecretData(task, open[tasks.indexOf(task)] as Outcome, prepare, options),
      );
    });
    const outcomesOn = (dataset: number): Outcome[] => runs.map(({ outcomes }) => outcomes[dataset] as Outcome);
    const explained = await Promise.all(
      datasets[0].answers.map(
        (answer, index) => explain?.(tasks[index] as Task, outcomesOn(0)[index] as Outcome, answer) ?? answer,
      ),
    );
    const [open, ...hidden] = datasets.map(({ answers }, dataset) =>
      judge(tasks, outcomesOn(dataset), dataset === 0 ? explained : answers, scoring, sandbox.level),
    ) as [Report, ...Report[]];
    const report = hidden.length === 0 ? open : withHidden(open, hidden, options.reveal ?? false);
    const rechecked = report.tasks.map((task, index) => {
      const result = runs[index]?.recheck;
      return result ? withRecheck(task, result) : task;
    });
    return inOwnLanguage(
      { ...report, tasks: rechecked, score: totalOf(rechecked.map(({ score }) => score)) },
      submission,
    );
  }

  get #hasSecretData(): boolean {
    return this.options.datasets.length > 1 || this.options.subsets !== undefined;
  }

  #runOnPublicData(task: Task, prepare: () => Promise<Program>, options: Grading): Promise<Outcome> {
    const { tasks, datasets } = this.options;
    const [{ workspace, answers }] = datasets;
    const runOn = this.#takeTurn(task, prepare, options, this.#hasSecretData ? tasks.length : 0);
    return runOn(0, workspace, answers[tasks.indexOf(task)], options.tableChecks);
  }

  async #runOnSecretData(
    task: Task,
    outcome: Outcome,
    prepare: () => Promise<Program>,
    options: Grading,
  ): Promise<TaskRuns> {
    const { tasks, datasets, scoring, subsets } = this.options;
    const index = tasks.indexOf(task);
    const runOn = this.#takeTurn(task, prepare, options, 0);
    // Of a hidden run only the status is shown, so its table matters only where it counts.
    const checks = scoring.requireTable ? options.tableChecks : undefined;
    // With no res on the public data it earns nothing, so an endless loop is waited out only once.
    const hasRes = !isFault(outcome) && outcome.status === 'returned';
    const outcomes = [outcome];
    for (const { workspace, answers } of datasets.slice(1))
      outcomes.push(hasRes ? await runOn(outcomes.length, workspace, answers[index], checks) : outcome);

    const open = { outcome, answer: datasets[0].answers[index] as Answer | Fault };
    if (!subsets || judgeOne(task, open.outcome, open.answer, scoring).score === 0) return { outcomes };
    const subset = subsets.get(task.id);
    const again = subset && { outcome: await runOn('subset', subset.workspace), answer: subset.answer };
    return { outcomes, recheck: recheck(task, open, again, scoring.rules) };
  }

  /** Starts a task's turn. It shares the time that is left with the tasks after it, and with `laterTurns` more. */
  #takeTurn(task: Task, prepare: () => Promise<Program>, options: GradeOptions, laterTurns: number): RunOn {
    const { tasks } = this.options;
    const rounds = Math.ceil((tasks.length - tasks.indexOf(task) + laterTurns) / this.jobs);
    const deadline = options.deadline && Date.now() + (options.deadline - Date.now()) / rounds;
    return (dataset, workspace, answer, checks) => {
      const running = { ...this.options, deadline, isSecret: dataset !== 0 };
      const run = async (): Promise<Outcome> =>
        runTask(task, workspace, { program: await prepare(), checks, answer }, running);
      return options.remember?.(task, dataset, run) ?? run();
    };
  }
}
