import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import type { Readable } from 'node:stream';
import { setTimeout as delay } from 'node:timers/promises';
import { withScratchFolder } from '../../sdk/system/scratch.js';
import { shippedFile } from '../../sdk/system/shipped-file.js';
import type { Returned, Stopped } from '../outcome.js';
import { toPlainJson } from '../plain-json.js';
import { Capture } from './capture.js';
import { REPLY_DESCRIPTOR, TASK_REPLY, type TaskRequest } from './protocol.js';

const KEPT_OUTPUT_BYTES = 16 * 1024;
const MOST_OUTPUT_MB = 16;
const MOST_REPLY_MB = 4;
const DRAIN_MS = 500;

const running = new Set<ChildProcess>();

process.prependListener('exit', () => {
  for (const child of running) kill(child);
});

/** Runs one task in a new process and a new folder. However the task ends, this resolves, and the process is gone. */
export function runInProcess(
  request: TaskRequest,
  timeoutSeconds: number,
  sparkAddress?: string,
): Promise<Returned | Stopped> {
  return withScratchFolder(async (folder) => {
    const child = spawn(
      process.execPath,
      ['--enable-source-maps', shippedFile('dist/task-process.js'), JSON.stringify(request)],
      {
        cwd: folder,
        env: {
          ...process.env,
          TMPDIR: folder,
          TEMP: folder,
          TMP: folder,
          NODE_OPTIONS: undefined,
          SPARK_REMOTE: sparkAddress,
        },
        stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
        // In a group of its own, so that what it starts is ended with it.
        detached: process.platform !== 'win32',
      },
    );
    running.add(child);
    try {
      return await supervise(child, timeoutSeconds);
    } finally {
      running.delete(child);
      for (const stream of child.stdio) stream?.destroy();
    }
  });
}

async function supervise(child: ChildProcess, timeoutSeconds: number): Promise<Returned | Stopped> {
  const started = performance.now();
  let ending: Returned | Stopped | undefined;
  const end = (outcome: Returned | Stopped): void => {
    ending ??= outcome;
    kill(child);
  };
  const timer = setTimeout(() => {
    const message = `It did not finish in ${timeoutSeconds} s. Look for an endless loop, or a collect() of a whole table; --timeout sets the limit.`;
    end({ status: 'timeout', message });
  }, timeoutSeconds * 1000);

  const output = new Capture(KEPT_OUTPUT_BYTES);
  let lastError = '';
  child.stderr?.on('data', (chunk: Buffer) => {
    lastError = (lastError + chunk.subarray(-KEPT_OUTPUT_BYTES)).slice(-KEPT_OUTPUT_BYTES);
  });
  for (const stream of [child.stdout, child.stderr]) {
    stream?.on('data', (chunk: Buffer) => {
      if (output.add(chunk) > MOST_OUTPUT_MB * 2 ** 20)
        end({ status: 'error', message: `It printed more than ${MOST_OUTPUT_MB} MB. Print less, or use show().` });
    });
  }
  const reply = new Capture(MOST_REPLY_MB * 2 ** 20);
  (child.stdio[REPLY_DESCRIPTOR] as Readable).on('data', (chunk: Buffer) => {
    if (reply.add(chunk) > MOST_REPLY_MB * 2 ** 20)
      end({ status: 'error', message: `Its res is larger than ${MOST_REPLY_MB} MB. Return statistics, not rows.` });
    else if (chunk.includes('\n')) end(parseReply(reply.text()));
  });

  const closed = new Promise((done) => child.once('close', done));
  const [code, signal] = await once(child, 'exit').finally(() => clearTimeout(timer));
  const seconds = Math.round(performance.now() - started) / 1000;
  kill(child);
  // A process that left the group could hold the pipes open for ever.
  await Promise.race([closed, delay(DRAIN_MS, undefined, { ref: false })]);
  const printed =
    output.total > KEPT_OUTPUT_BYTES
      ? `${output.text()}\n[${output.total - KEPT_OUTPUT_BYTES} more bytes]`
      : output.text();
  return { ...(ending ?? earlyExit(code, signal, lastError)), seconds, output: printed || undefined };
}

function parseReply(text: string): Returned | Stopped {
  try {
    const reply = TASK_REPLY.parse(JSON.parse(text.slice(0, text.indexOf('\n'))));
    return reply.status === 'returned' ? { status: 'returned', res: toPlainJson(reply.res) } : reply;
  } catch {
    return {
      status: 'error',
      message: `It wrote to file descriptor ${REPLY_DESCRIPTOR}, which carries its result. Return res instead.`,
    };
  }
}

function earlyExit(code: number | null, signal: string | null, stderr: string): Stopped {
  if (code !== 0 && /JavaScript heap out of memory|Fatal JavaScript (invalid size|out of memory)/.test(stderr)) {
    return { status: 'memory', message: 'It ran out of memory. Keep rows in the engine: aggregate before collect().' };
  }
  if (signal) return { status: 'error', message: `Its process was ended by ${signal} before it returned.` };
  return {
    status: 'error',
    message: `It ended its process, with exit code ${code}, before it returned. Return res, and do not call process.exit().`,
  };
}

function kill(child: ChildProcess): void {
  try {
    if (process.platform === 'win32') child.kill('SIGKILL');
    else if (child.pid) process.kill(-child.pid, 'SIGKILL');
  } catch {
    // The group has ended already.
  }
}
