// Finds, measures and ends the processes of a task.

import childProcess, { type ChildProcess } from 'node:child_process';
import { closeSync, openSync, readdirSync, readFileSync, readSync } from 'node:fs';
import { join } from 'node:path';

export interface ProcessEntry {
  readonly pid: number;
  readonly parent: number;
  readonly group: number;
  readonly uid: number;
  readonly threads: number;
  /** Resident or swapped out. */
  readonly kilobytes: number;
}

const statusBuffer = Buffer.alloc(64 * 1024);

/** Every process is read several times a second, and `readFileSync` would allocate a buffer for each. */
function readStatus(pid: number): string {
  const descriptor = openSync(`/proc/${pid}/status`, 'r');
  try {
    return statusBuffer.toString('latin1', 0, readSync(descriptor, statusBuffer));
  } finally {
    closeSync(descriptor);
  }
}

const FIELDS = /^(PPid|Uid|NSpgid|VmRSS|VmSwap|Threads):\s+(\d+)/gm;

/** On Linux, a process that is running. */
export function readProcess(pid: number): ProcessEntry | undefined {
  try {
    const status = readStatus(pid);
    const fields = new Map([...status.matchAll(FIELDS)].map(([, name, value]) => [name, Number(value)]));
    const field = (name: string): number => fields.get(name) ?? 0;
    const threads = field('Threads');
    if (/^State:\s+Z/m.test(status) && threads <= 1) return undefined;
    const kilobytes = field('VmRSS') + field('VmSwap');
    return { pid, parent: field('PPid'), group: field('NSpgid'), uid: field('Uid'), threads, kilobytes };
  } catch {
    return undefined;
  }
}

/** Most entries of /proc are the kernel's own threads, the children of process 2. A container shows none of them. */
function kernelThreads(): Set<string> {
  try {
    const status = readStatus(2);
    const isKernel = /^Name:\s+kthreadd$/m.test(status) && /^PPid:\s+0$/m.test(status);
    return new Set(isKernel ? readFileSync('/proc/2/task/2/children', 'latin1').split(' ') : []);
  } catch {
    return new Set();
  }
}

function allProcesses(): ProcessEntry[] {
  if (process.platform === 'win32') return [];
  try {
    if (process.platform === 'linux') {
      const names = readdirSync('/proc');
      const skipped = kernelThreads();
      return names.flatMap((name) => (/^\d+$/.test(name) && !skipped.has(name) && readProcess(Number(name))) || []);
    }
    const lines = childProcess
      .execFileSync('ps', ['-axo', 'pid=,ppid=,pgid=,uid=,rss='], { encoding: 'utf8' })
      .trim()
      .split('\n');
    return lines.map((line) => {
      const [pid = 0, parent = 0, group = 0, uid = 0, kilobytes = 0] = line.trim().split(/\s+/).map(Number);
      return { pid, parent, group, uid, threads: 1, kilobytes };
    });
  } catch {
    return [];
  }
}

export function isUidInUse(uid: number): boolean {
  return allProcesses().some((entry) => entry.uid === uid);
}

/** The processes in a task's group or of its own user, and their descendants. Parents come before their children. */
export function processesOf(leader: number, uid?: number): ProcessEntry[] {
  const all = allProcesses();
  const isOwn = (entry: ProcessEntry): boolean => entry.group === leader || entry.uid === uid;
  const own = all.filter(isOwn);
  const members = new Set(own.filter(({ parent }) => !own.some(({ pid }) => pid === parent)));
  for (const { pid } of members) for (const entry of all) if (entry.parent === pid) members.add(entry);
  return [...members];
}

const MOST_ROUNDS = 50;
/** The longest wait between two rounds. It is short, so that a new process is found quickly. */
const MOST_WAIT_MS = 10;

/** Goes on until none is left, because one may start another just before it is killed. */
export function killAll({ pid: leader, exitCode, signalCode }: ChildProcess, uid?: number): void {
  if (!leader) return;
  if (process.platform === 'win32') {
    // Windows soon gives an ended process's id to another program. It ends a Node process's own children with it.
    if (exitCode !== null || signalCode !== null) return;
    // By its full path, because Windows looks in the current folder first.
    const taskkill = join(process.env.SystemRoot ?? 'C:\\Windows', 'System32', 'taskkill.exe');
    childProcess.spawnSync(taskkill, ['/F', '/T', '/PID', `${leader}`], { stdio: 'ignore' });
    return;
  }
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const members = stopAll(leader, uid);
    signalAll([-leader, ...members.map(({ pid }) => pid)], 'SIGKILL');
    if (members.length === 0) return;
    waitForEnd(members);
  }
}

/**
 * Pauses a task's processes, and repeats the search until it finds no new one. A detached child is found through its
 * parent, so no parent may be killed before the search is complete.
 */
function stopAll(leader: number, uid?: number): ProcessEntry[] {
  signalAll([-leader], 'SIGSTOP');
  const stopped = new Set<number>();
  for (let round = 1; ; round++) {
    const members = processesOf(leader, uid);
    const running = members.filter(({ pid, group }) => group !== leader && !stopped.has(pid)).map(({ pid }) => pid);
    signalAll(running, 'SIGSTOP');
    if (running.length === 0 || round === MOST_ROUNDS) return members;
    for (const pid of running) stopped.add(pid);
  }
}

function signalAll(pids: readonly number[], signal: NodeJS.Signals): void {
  for (const pid of pids) {
    try {
      process.kill(pid, signal);
    } catch {
      // It has ended already.
    }
  }
}

/** A killed process takes a moment to free its memory. Searching all processes meanwhile would only slow it. */
function waitForEnd(killed: readonly ProcessEntry[]): void {
  const sleeper = new Int32Array(new SharedArrayBuffer(4));
  for (let waited = 0; waited < MOST_WAIT_MS && killed.some(({ pid }) => readProcess(pid)); waited++)
    Atomics.wait(sleeper, 0, 0, 1);
}
