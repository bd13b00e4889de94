// The entry point of a process that checks tables. It reads calls and writes replies on one pipe, a line each.

import { Socket } from 'node:net';
import { createInterface } from 'node:readline';
import { pathToFileURL } from 'node:url';
import { getSession, shareEngine } from '../../../sdk/session.js';
import { REPLY_DESCRIPTOR, type TaskRequest } from '../process/protocol.js';
import { embeddedEngine, sdk } from './in-sandbox.js';
import { type TaskHost, TaskRun } from './task-run.js';

const { bundle, memoryMb } = JSON.parse(process.argv[2] as string) as Pick<TaskRequest, 'bundle' | 'memoryMb'>;
const pipe = new Socket({ fd: REPLY_DESCRIPTOR });

const host: TaskHost = {
  sdk,
  isTrusted: true,
  openTable: (table) => getSession().read.parquet(table as string),
  load: () => import(pathToFileURL(bundle).href),
  sendTable: async () => ({}),
  reply: (message) => pipe.write(`${JSON.stringify(message)}\n`),
};

shareEngine(embeddedEngine(memoryMb));
for await (const line of createInterface({ input: pipe })) await new TaskRun(JSON.parse(line), host).run();
