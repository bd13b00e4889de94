import { statSync } from 'node:fs';
import type { TaskCall } from '../process/protocol.js';
import type { Program } from '../runner.js';
import { MB } from '../sandbox/limits.js';
import { ReusedProcess } from './reused-process.js';

/** Larger tables get a new process each time, which avoids copying them. */
const MOST_TABLES_MB = 32;

/** A version of `program` that keeps its processes between calls. `bundle` is its compiled code. */
export function withProcessPool(program: Program, bundle: string): Program {
  const idle: ReusedProcess[] = [];
  let isClosed = false;
  return {
    ...program,
    async run(call, confinement, outFolder, session) {
      if (session || !hasSmallTables(call)) return program.run(call, confinement, outFolder, session);
      const reused = idle.pop() ?? (await ReusedProcess.start(bundle, confinement));
      const outcome = await reused.run(call, confinement.limits).catch(() => undefined);
      if (outcome && !isClosed) idle.push(reused);
      else reused.close();
      // An earlier call may have caused the failure, so the call runs again in a new process.
      return outcome ? { outcome } : program.run(call, confinement, outFolder);
    },
    close() {
      isClosed = true;
      for (const reused of idle.splice(0)) reused.close();
    },
  };
}

function hasSmallTables({ tables }: TaskCall): boolean {
  let bytes = 0;
  for (const table of Object.values(tables)) {
    const stats = typeof table === 'string' ? statSync(table, { throwIfNoEntry: false }) : undefined;
    if (!stats?.isFile()) return false;
    bytes += stats.size;
  }
  return bytes <= MOST_TABLES_MB * MB;
}
