import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import type { Duplex } from 'node:stream';
import { setTimeout as delay } from 'node:timers/promises';
import { createScratchFolder, removeScratchFolder } from '../../../system/scratch.js';
import { MachineError } from '../../judge/fault.js';
import type { Stopped } from '../outcome.js';
import { KEPT_OUTPUT_BYTES } from '../process/printed.js';
import { REPLY_DESCRIPTOR } from '../process/protocol.js';
import { type Ended, killerOf } from '../process/supervise.js';
import type { Confinement } from '../runner.js';
import { copyToInbox } from '../sandbox/inbox.js';
import type { Limits } from '../sandbox/limits.js';
import { processesOf } from '../sandbox/processes.js';
import { QuietClock } from '../sandbox/quiet-clock.js';
import type { Sandbox } from '../sandbox/sandbox.js';
import { watch } from '../sandbox/watch.js';
import { type Frame, frameReader } from './frames.js';
import { CANCELLED, earlyExit, HostedTask } from './hosted-task.js';
import type { Size } from './java-command.js';
import type { Argument } from './signature.js';
import { type StartedHost, startHost, withSparkAllowance } from './start-host.js';

const START_SECONDS = 300;
/** For a new Spark context in a JVM that has served a task. */
const RESET_SECONDS = 30;
const [STRAY_LOOKS, STRAY_WAIT_MS] = [20, 100];
/** What -XX:+ExitOnOutOfMemoryError makes the JVM exit with. */
const OUT_OF_MEMORY_CODE = '3';

/** A task's request, but for the tables, which are named by the grader's paths. */
export interface HostRequest {
  readonly arguments: readonly Argument[];
}

/** What listens to the host: a task, or the wait between two. */
interface Listener {
  onFrame(frame: Frame): void;
  /** The host has been ended. */
  onEnd(why: Stopped | MachineError): void;
}

/** One JVM in a cell of the sandbox, which runs tasks one at a time. A task that passes a limit ends it. */
export class SparkHost {
  readonly size: Size;
  readonly #folder: string;
  readonly #started: StartedHost;
  readonly #pipe: Duplex;
  readonly #kill: () => void;
  #listener: Listener | undefined;
  #stopWatching: (() => void) | undefined;
  #isEnded = false;
  /** Whether a process became ready for the next task. */
  #ready: Promise<boolean>;
  #processesAtFirst: number | undefined;
  /** The end of what it printed outside any task, and why it ended. */
  #log = '';

  private constructor(folder: string, started: StartedHost, size: Size) {
    const { child, cell } = started;
    this.size = size;
    this.#folder = folder;
    this.#started = started;
    this.#kill = killerOf(child, cell);
    this.#pipe = child.stdio[REPLY_DESCRIPTOR] as Duplex;
    this.#pipe.on(
      'data',
      frameReader((frame) => this.#receive(frame)),
    );
    for (const stream of [child.stdout, child.stderr]) stream?.on('data', (chunk: Buffer) => this.#addToLog(chunk));
    for (const stream of child.stdio) stream?.on('error', () => undefined);
    child.on('error', (error) => this.#end(new MachineError(error.message)));
    child.on('exit', () => this.#end({ status: 'error', message: 'It ended the process that runs Spark.' }));
    this.#ready = this.#awaitReady(START_SECONDS);
  }

  /** Resolves once it is ready for a task. No submitted code has run by then, so a failure is the machine's. */
  static async start(sandbox: Sandbox, size: Size): Promise<SparkHost> {
    const folder = createScratchFolder();
    const host = new SparkHost(folder, await startHost(sandbox, folder, size), size);
    if (await host.isReady()) return host;
    host.close();
    throw new MachineError(`Spark did not start (${host.#log.trim().split('\n').slice(-3).join(' ').slice(-600)}).`);
  }

  /** False if the last task has left it unfit for another. */
  async isReady(): Promise<boolean> {
    if (!(await this.#ready)) return false;
    // Spark's workers take a moment to exit. Any other process that is left would count against the next task.
    for (let look = 0; look < STRAY_LOOKS && !this.#isEnded; look++) {
      const count = this.#pids().length;
      this.#processesAtFirst ??= count;
      if (count <= this.#processesAtFirst) return true;
      await delay(STRAY_WAIT_MS);
    }
    return false;
  }

  /** Call it only after `isReady`. */
  async run(request: HostRequest, { limits, signal }: Confinement, tableFile: string): Promise<Ended> {
    const { inbox, cell } = this.#started;
    const copies: string[] = [];
    try {
      const given: Argument[] = [];
      for (const [index, argument] of request.arguments.entries()) {
        const name = `${index}.parquet`;
        if (argument.table) copies.push(await copyToInbox(argument.table, inbox, name));
        given.push(argument.table ? { ...argument, table: join(cell.pathOf(inbox), name) } : argument);
      }
      return await this.#runTask({ ...request, arguments: given }, limits, tableFile, signal);
    } finally {
      for (const copy of copies) await rm(copy, { force: true });
    }
  }

  close(): void {
    this.#end(CANCELLED);
    for (const stream of this.#started.child.stdio) stream?.destroy();
    removeScratchFolder(this.#folder);
  }

  async #runTask(request: HostRequest, limits: Limits, tableFile: string, signal?: AbortSignal): Promise<Ended> {
    if (this.#isEnded) throw new MachineError('Spark ended before the task began.');
    let clock: QuietClock;
    const task = new HostedTask(tableFile, limits.memoryMb, {
      endTask: () => this.#pipe.write('\n'),
      endHost: (why) => this.#end(why),
      seconds: () => clock.seconds,
    });
    const cancel = (): void => task.cancel();
    const why = await new Promise<Stopped | MachineError>((onEnd) => {
      const onFrame = (frame: Frame): void => {
        if (frame.kind !== 'taskExit') task.add(frame);
        else {
          onEnd(earlyExit(Number(`${frame.payload}`)));
          this.#ready = this.#awaitReady(RESET_SECONDS);
        }
      };
      clock = this.#listen({ onFrame, onEnd }, limits);
      this.#pipe.write(`${JSON.stringify(request)}\n`);
      signal?.addEventListener('abort', cancel);
      if (signal?.aborted) cancel();
    });
    signal?.removeEventListener('abort', cancel);
    return task.finish(why);
  }

  #awaitReady(timeoutSeconds: number): Promise<boolean> {
    const { memoryMb } = this.size;
    return new Promise((resolve) => {
      const onEnd = (): void => resolve(false);
      const onFrame = ({ kind, payload }: Frame): void => {
        if (kind === 'output') this.#addToLog(payload);
        else if (kind !== 'ready') this.#end({ status: 'error', message: '' });
        else {
          // What a task has left running is still held to the limits.
          this.#listen({ onFrame, onEnd }, { memoryMb, timeoutSeconds: Number.POSITIVE_INFINITY });
          resolve(true);
        }
      };
      this.#listen({ onFrame, onEnd }, { memoryMb, timeoutSeconds });
    });
  }

  #listen(listener: Listener, limits: Limits): QuietClock {
    const { child, cell } = this.#started;
    const clock = new QuietClock(this.#pids());
    const allowed = withSparkAllowance(limits, this.size);
    this.#stopWatching?.();
    this.#listener = listener;
    this.#stopWatching = child.pid ? watch(child.pid, cell, allowed, clock, (why) => this.#end(why)) : undefined;
    return clock;
  }

  #receive(frame: Frame): void {
    if (frame.kind === 'garbled') this.#end({ status: 'error', message: "It wrote to the grader's pipe." });
    else if (frame.kind !== 'jvmExit') this.#listener?.onFrame(frame);
    else if (`${frame.payload}` === OUT_OF_MEMORY_CODE) this.#end({ status: 'memory', message: 'Out of memory.' });
    else this.#end({ status: 'error', message: "Spark's JVM ended before the task returned." });
  }

  #end(why: Stopped | MachineError): void {
    if (this.#isEnded) return;
    this.#isEnded = true;
    this.#stopWatching?.();
    this.#kill();
    if (why instanceof MachineError || why.status === 'timeout' || !this.#log) this.#addToLog(`\n${why.message}`);
    this.#listener?.onEnd(why);
    this.#listener = undefined;
  }

  #addToLog(text: Buffer | string): void {
    this.#log = `${this.#log}${text}`.slice(-KEPT_OUTPUT_BYTES);
  }

  #pids(): number[] {
    const { child, cell } = this.#started;
    return child.pid ? processesOf(child.pid, cell.uid).map(({ pid }) => pid) : [];
  }
}
