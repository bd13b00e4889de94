// The entry point of a task's own process. Everything here runs beside untrusted code, so the grader believes none of it.

import { writeSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { EngineError } from '../../sdk/errors.js';
import { DataFrame } from '../../sdk/frame/data-frame.js';
import type { Cluster, TableQuery } from '../../sdk/frame/engine.js';
import { getSession, joinCluster } from '../../sdk/session.js';
import { toPlainJson } from '../plain-json.js';
import { renameAdvice } from '../rename-advice.js';
import { describeThrown } from './describe-thrown.js';
import { REPLY_DESCRIPTOR, type TaskReply, type TaskRequest } from './protocol.js';

const request = JSON.parse(process.argv[2] as string) as TaskRequest;
const { stringify } = JSON;

function reply(message: TaskReply): void {
  const bytes = Buffer.from(`${stringify(message)}\n`);
  for (let written = 0; written < bytes.length; ) written += writeSync(REPLY_DESCRIPTOR, bytes, written);
}

function replyWithError(thrown: unknown): void {
  const message = describeThrown(thrown);
  reply({
    status: /Out of Memory|could not allocate|Array buffer allocation failed/i.test(message) ? 'memory' : 'error',
    message,
    blamesEngine: thrown instanceof EngineError,
  });
}

async function openTable(table: string | TableQuery): Promise<DataFrame> {
  const { engine, read } = getSession();
  return typeof table === 'string'
    ? read.parquet(table)
    : new DataFrame(engine, (engine.cluster as Cluster).attach(table));
}

async function runTask({ bundle, taskId, tables, values, scope }: TaskRequest): Promise<TaskReply> {
  if (scope) joinCluster(scope);
  const frames = await Promise.all(Object.entries(tables).map(async ([name, table]) => [name, await openTable(table)]));
  const module = await import(pathToFileURL(bundle).href);
  // A CommonJS file's exports arrive as the default export.
  const exported: Record<string, unknown> = { ...module.default, ...module };
  const solution = exported[taskId];
  if (solution === undefined) {
    const advice = renameAdvice(taskId, Object.keys(exported)) || ` Add: export const ${taskId} = async (…) => { … }`;
    return { status: 'missing', message: `The file does not export ${taskId}.${advice}` };
  }
  if (typeof solution !== 'function')
    return { status: 'error', message: `${taskId} must be a function that returns res.` };
  return { status: 'returned', res: toPlainJson(await solution({ ...Object.fromEntries(frames), ...values })) };
}

// Written at once, output cannot pile up in memory, or be lost when the process is ended.
for (const stream of [process.stdout, process.stderr]) {
  (stream as { _handle?: { setBlocking?(blocking: boolean): void } })._handle?.setBlocking?.(true);
}
// Deep enough to reach the submission's own line from inside the SDK.
Error.stackTraceLimit = 60;
process.on('uncaughtException', replyWithError);
process.once('beforeExit', () =>
  reply({ status: 'error', message: `${request.taskId} returned a promise that never settles.` }),
);

runTask(request).then(reply, replyWithError);
