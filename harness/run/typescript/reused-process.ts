import type { ChildProcess } from 'node:child_process';
import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import type { Duplex } from 'node:stream';
import { createScratchFolder, removeScratchFolder } from '../../../system/scratch.js';
import type { Returned } from '../outcome.js';
import { REPLY_DESCRIPTOR, type TaskCall } from '../process/protocol.js';
import { Replies } from '../process/replies.js';
import { killerOf } from '../process/supervise.js';
import type { Confinement } from '../runner.js';
import { copyToInbox, createInbox } from '../sandbox/inbox.js';
import type { Limits } from '../sandbox/limits.js';
import { processesOf } from '../sandbox/processes.js';
import { QuietClock } from '../sandbox/quiet-clock.js';
import type { Cell } from '../sandbox/sandbox.js';
import { watch } from '../sandbox/watch.js';
import { startNode } from './spawn-task.js';

/** A sandboxed process that answers calls to the grader's own code, one after another. */
export class ReusedProcess {
  readonly #folder: string;
  readonly #inbox: string;
  readonly #cell: Cell;
  readonly #child: ChildProcess;
  readonly #kill: () => void;
  #replies: Replies | undefined;
  #stopWatching: (() => void) | undefined;
  #copiesMade = 0;
  #isClosed = false;

  private constructor(folder: string, inbox: string, cell: Cell, child: ChildProcess) {
    this.#folder = folder;
    this.#inbox = inbox;
    this.#cell = cell;
    this.#child = child;
    this.#kill = killerOf(child, cell);
    child.on('error', () => this.close()).on('exit', () => this.close());
    child.stdio[REPLY_DESCRIPTOR]?.on('data', (chunk: Buffer) => this.#replies?.addReply(chunk));
    for (const stream of child.stdio) stream?.on('error', () => undefined);
    for (const stream of [child.stdout, child.stderr]) stream?.resume();
  }

  static async start(bundle: string, { sandbox, limits }: Confinement): Promise<ReusedProcess> {
    const folder = createScratchFolder();
    const inbox = await createInbox(folder);
    const cell = await sandbox.cell(folder, [bundle, inbox], limits);
    const request = { bundle: cell.pathOf(bundle), memoryMb: limits.memoryMb };
    return new ReusedProcess(folder, inbox, cell, startNode(sandbox, cell, 'check-process.js', request));
  }

  /** The call's tables must be files. Returns nothing if the call failed in any way. */
  async run(call: TaskCall, limits: Limits): Promise<Returned | undefined> {
    const copies: string[] = [];
    try {
      const tables: Record<string, string> = {};
      for (const [name, file] of Object.entries(call.tables)) {
        // A new name each time, because DuckDB remembers what it has read from a path.
        const copy = `${this.#copiesMade++}.parquet`;
        copies.push(await copyToInbox(file as string, this.#inbox, copy));
        tables[name] = join(this.#cell.pathOf(this.#inbox), copy);
      }
      return await this.#send({ ...call, tables }, limits);
    } finally {
      for (const copy of copies) await rm(copy, { force: true });
    }
  }

  close(): void {
    if (this.#isClosed) return;
    this.#isClosed = true;
    this.#stopWatching?.();
    this.#kill();
    this.#replies?.stop({ status: 'error', message: 'Its process has ended.' });
    for (const stream of this.#child.stdio) stream?.destroy();
    removeScratchFolder(this.#folder);
  }

  async #send(call: TaskCall, limits: Limits): Promise<Returned | undefined> {
    if (this.#isClosed) return undefined;
    await new Promise<void>((done) => {
      this.#replies = new Replies(join(this.#folder, 'unused.parquet'), 0, done);
      this.#holdTo(limits);
      (this.#child.stdio[REPLY_DESCRIPTOR] as Duplex).write(`${JSON.stringify(call)}\n`);
    });
    const ending = this.#replies?.ending;
    this.#replies = undefined;
    // It has read an untrusted table, so it is watched between calls too.
    this.#holdTo({ memoryMb: limits.memoryMb, timeoutSeconds: Number.POSITIVE_INFINITY });
    return ending?.status === 'returned' ? ending : undefined;
  }

  #holdTo(limits: Limits): void {
    const { pid } = this.#child;
    this.#stopWatching?.();
    if (this.#isClosed || !pid) return;
    const clock = new QuietClock(processesOf(pid, this.#cell.uid).map((entry) => entry.pid));
    this.#stopWatching = watch(pid, this.#cell, limits, clock, () => this.close());
  }
}
