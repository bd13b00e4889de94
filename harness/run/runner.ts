import type { ChildSession } from '../../sdk/frame/engine.js';
import type { Task } from '../assignment/assignment.js';
import type { Sources } from './code-place.js';
import type { Returned, Stopped } from './outcome.js';
import type { TaskCall } from './process/protocol.js';
import type { Control, Ended } from './process/supervise.js';
import type { Limits } from './sandbox/limits.js';
import type { Sandbox } from './sandbox/sandbox.js';

export interface Submission {
  readonly file: string;
  /** The folder from which it may import code. Without one, it may import no file. */
  readonly imports?: string;
}

/** A submission's code, as a runner has read it. */
export interface Code {
  /** The files that were read, even if the code does not compile. */
  readonly sources: Sources;
  /** Why it does not compile. */
  readonly error?: string;
}

export interface Confinement extends Control {
  readonly sandbox: Sandbox;
  readonly limits: Limits;
  /** Whether the tables are secret. Nothing of such a run may reach a later run whose tables are not. */
  readonly isSecret?: boolean;
}

/** A submission that is ready to run. */
export interface Program extends Code {
  /** Multiplies the default time limit, for a slower engine. */
  readonly timeFactor?: number;
  /** The outcome of a task that the code lacks, if that is known without running it. */
  missingTask(id: string): Stopped | undefined;
  /** Adds to a task's outcome any slip that only its source shows. */
  review?(id: string, outcome: Returned | Stopped): Returned | Stopped;
  /** Runs one task in the sandbox. A table that it hands in goes into `outFolder`. On a cluster, it uses `session`. */
  run(call: TaskCall, confinement: Confinement, outFolder: string, session?: ChildSession): Promise<Ended>;
  /** Reads the language's own kinds of value in a `res` as what they mean. */
  readRes?(res: unknown, task: Task): unknown;
  /** A version that reuses its processes until it is closed. Calls are then not isolated, so it suits only trusted code. */
  pooled?(): Program;
  /** Ends what it has kept running between tasks. */
  close?(): void;
}

/** A file of code among a student's uploads. */
export interface Recognised {
  /** Its name, with the extension that the runner needs. */
  readonly name: string;
  /** How many of the tasks it appears to define. */
  readonly tasks: number;
  /** Whether each of those tasks is still a starter, where the text tells. */
  readonly untouched?: boolean;
  /** A notebook's code, without its outputs. */
  readonly notebookCode?: string;
}

/** All that the grader, the class and the watcher know of a submission's language. */
export interface Runner {
  /** The usual extensions, for messages. */
  readonly extensions: readonly string[];
  /** Starts a line of comment. */
  readonly comment: string;
  /** The most that it reads of a file with this name, where that is more than the limit on source code. */
  mostFileMb?(name: string): number | undefined;
  /** Whether one costly process runs all of a submission's tasks, one at a time. */
  readonly sharesProcess?: boolean;
  /** Throws unless the machine has the programs that it needs. */
  requireTools?(): Promise<void>;
  /** Puts a hint, which is written for TypeScript, in this language's terms. */
  reword?(hint: string): string;
  /** What the report should say about how the file was read. */
  notesOn?(submission: Submission): Promise<string[]>;
  /** Whether the file's extension is one of this language's. */
  owns(file: string): boolean;
  /** Whether an uploaded file with this name is worth reading. It may have been renamed, as in `work.ts.txt`. */
  mayHoldCode(name: string): boolean;
  recognise(name: string, text: string, taskIds: readonly string[]): Recognised | undefined;
  /** One task's own code, by which the watcher finds the task that was edited. Empty if there is none. */
  codeOfTask(id: string, sources: Sources): string;
  /** The submission and its imports as the text of one file. */
  fold(submission: Submission): Promise<Code & { readonly text?: string }>;
  /** Compiles a submission into `folder`, and runs none of it. It may take over what `previous` has kept running. */
  prepare(submission: Submission, sandbox: Sandbox, folder: string, previous?: Program): Promise<Program>;
  /** The program that `prepare` will next put in `folder`. The watcher starts it early, and holds it with `start`. */
  nextProgram?(folder: string): Program;
}
