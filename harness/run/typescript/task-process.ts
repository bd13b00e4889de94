// The entry point of a task's own process. Everything here runs beside untrusted code, so the grader trusts none of it.

import { createReadStream, readSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { SparkEngine } from '../../../sdk/engines/spark/engine.js';
import { DataFrame } from '../../../sdk/frame/data-frame.js';
import type { Cluster, Engine } from '../../../sdk/frame/engine.js';
import { getSession, shareEngine } from '../../../sdk/session.js';
import { createScratchFolder } from '../../../system/scratch.js';
import {
  type GivenTable,
  REPLY_DESCRIPTOR,
  TABLE_DESCRIPTOR,
  type TableReply,
  type TaskReply,
  type TaskRequest,
} from '../process/protocol.js';
import { embeddedEngine, sdk } from './in-sandbox.js';
import { TaskRun } from './task-run.js';

const request = JSON.parse(process.argv[2] as string) as TaskRequest;
const { stringify } = JSON;

function send(descriptor: number, bytes: Buffer): void {
  for (let written = 0; written < bytes.length; ) written += writeSync(descriptor, bytes, written);
}

function reply(message: TaskReply | TableReply): void {
  send(REPLY_DESCRIPTOR, Buffer.from(`${stringify(message)}\n`));
}

/** Runs a first query, which is the slow one, and sleeps until the grader has a bundle. The end of the pipe means never. */
async function waitForBundle(frames: readonly DataFrame[]): Promise<void> {
  for (const frame of frames) await frame.first();
  if (readSync(REPLY_DESCRIPTOR, Buffer.alloc(1)) === 0) process.exit();
}

function createEngine({ scope, memoryMb }: TaskRequest): Engine {
  return scope ? new SparkEngine(process.env.SPARK_REMOTE as string, scope) : embeddedEngine(memoryMb);
}

async function openTable(table: GivenTable): Promise<DataFrame> {
  const { engine, read } = getSession();
  if (typeof table === 'string') return read.parquet(table);
  return new DataFrame(engine, (engine.cluster as Cluster).attachTable(table));
}

async function load(frames: readonly DataFrame[]): Promise<Record<string, unknown>> {
  if (request.waits) await waitForBundle(frames);
  return import(pathToFileURL(request.bundle).href);
}

async function sendTable(table: DataFrame): Promise<TableReply> {
  const { cluster } = table.engine;
  if (cluster) return { query: await cluster.shareTable(table.plan) };
  const file = join(createScratchFolder(), 'table.parquet');
  await table.write.parquet(file);
  for await (const chunk of createReadStream(file)) send(TABLE_DESCRIPTOR, chunk);
  return {};
}

// Written at once, output cannot pile up in memory, or be lost when the process is ended.
for (const stream of [process.stdout, process.stderr]) {
  (stream as { _handle?: { setBlocking?(blocking: boolean): void } })._handle?.setBlocking?.(true);
}
// Deep enough to reach the submission's own line from inside the SDK.
Error.stackTraceLimit = 60;
const task = new TaskRun(request, { sdk, openTable, load, sendTable, reply });
process.on('uncaughtException', (thrown) => task.replyWithError(thrown));
process.once('beforeExit', () =>
  reply({ status: 'error', message: `${request.taskId} returned a promise that never settles.` }),
);

shareEngine(createEngine(request));
send(REPLY_DESCRIPTOR, Buffer.from(' '));
void task.run();
