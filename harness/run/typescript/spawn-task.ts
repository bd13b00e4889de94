import type { ChildProcess } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { RELAY_VARIABLE } from '../../../sdk/engines/spark/address.js';
import type { ChildSession } from '../../../sdk/frame/engine.js';
import { withScratchFolder } from '../../../system/scratch.js';
import type { TaskCall, TaskRequest } from '../process/protocol.js';
import { type Ended, supervise } from '../process/supervise.js';
import type { Confinement } from '../runner.js';
import { openRelay } from '../sandbox/relay.js';
import type { Cell, Sandbox } from '../sandbox/sandbox.js';
import { startProgram } from '../sandbox/start.js';

/** The variables that name the certificates which a client of the cluster trusts. */
const TRUST_VARIABLES = ['NODE_EXTRA_CA_CERTS', 'GRPC_DEFAULT_SSL_ROOTS_FILE_PATH'];

/** Runs one task of a bundle in a new Node process, inside the sandbox. A table that it hands in goes into `outFolder`. */
export function spawnTask(
  bundle: string,
  call: TaskCall,
  { sandbox, limits, start, signal }: Confinement,
  outFolder: string,
  childSession?: ChildSession,
): Promise<Ended> {
  return withScratchFolder(async (folder) => {
    const socket = childSession && !sandbox.hasNetwork ? join(folder, 'spark') : undefined;
    const closeRelay = childSession && socket ? await openRelay(socket, childSession.endpoint) : undefined;
    try {
      const trusted = (childSession ? TRUST_VARIABLES : []).flatMap((name) => {
        const file = process.env[name];
        return file && existsSync(file) ? [{ name, file: resolve(file) }] : [];
      });
      const tableFiles = Object.values(call.tables).filter((table) => typeof table === 'string');
      const files = [bundle, ...tableFiles, ...trusted.map(({ file }) => file), ...(socket ? [socket] : [])];
      const cell = await sandbox.cell(folder, [...new Set(files)], limits);

      const tables = Object.entries(call.tables).map(([name, table]) => [
        name,
        typeof table === 'string' ? cell.pathOf(table) : table,
      ]);
      const request: TaskRequest = {
        ...call,
        bundle: cell.pathOf(bundle),
        tables: Object.fromEntries(tables),
        memoryMb: limits.memoryMb,
        scope: childSession?.scope,
        waits: start !== undefined,
      };
      const child = startNode(sandbox, cell, 'task-process.js', request, {
        ...childSession?.variables,
        [RELAY_VARIABLE]: socket && cell.pathOf(socket),
        ...Object.fromEntries(trusted.map(({ name, file }) => [name, cell.pathOf(file)])),
      });
      return await supervise(child, cell, limits, join(outFolder, 'table.parquet'), { start, signal });
    } finally {
      closeRelay?.();
    }
  });
}

/** Starts one of the entry points in dist/sdk, with `request` as its argument. */
export function startNode(
  { packageRoot }: Sandbox,
  cell: Cell,
  entry: string,
  request: Pick<TaskRequest, 'bundle' | 'memoryMb'>,
  variables?: NodeJS.ProcessEnv,
): ChildProcess {
  const flags = ['--enable-source-maps', `--max-old-space-size=${request.memoryMb}`];
  return startProgram(
    cell,
    [cell.node, ...flags, join(packageRoot, 'dist/sdk', entry), JSON.stringify(request)],
    variables,
  );
}
