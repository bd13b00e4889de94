import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { getSession } from '../../../index.js';
import { scratch, scratchFile } from '../../../test/scratch.js';
import { chooseSandbox } from '../sandbox/choose.js';
import { typescriptRunner } from './runner.js';

const CHECKS = `let calls = 0;
export const count = async ({ handed }) => ({ calls: ++calls, rows: await handed.count() });
export const exitIfReused = () => (++calls > 1 ? process.exit(1) : { calls });
export const loop = () => { for (;;); };`;

async function pooledChecks(level) {
  const sandbox = await chooseSandbox(level);
  const program = await typescriptRunner.prepare({ file: scratchFile('checks.ts', CHECKS) }, sandbox, scratch());
  const pool = program.pooled();
  onTestFinished(() => pool.close());
  const handed = join(scratch(), 'table.parquet');
  const call = async (taskId, rows = 1, timeoutSeconds = 60) => {
    await getSession().range(rows).write.parquet(handed, { mode: 'overwrite' });
    const confinement = { sandbox, limits: { timeoutSeconds, memoryMb: 1024 } };
    return (await pool.run({ taskId, tables: { handed }, values: {} }, confinement, scratch())).outcome;
  };
  return { pool, call };
}

test.each([undefined, 'process'])(
  'calls share a process and see their own tables, in the sandbox %s',
  async (level) => {
    const { pool, call } = await pooledChecks(level);
    expect((await call('count', 3)).res).toEqual({ calls: 1, rows: 3 });
    expect((await call('count', 5)).res).toEqual({ calls: 2, rows: 5 });
    pool.close();
    expect((await call('count', 7)).res).toEqual({ calls: 1, rows: 7 });
  },
);

test('a call that fails in a used process is decided in a new one, and the limits hold', async () => {
  const { call } = await pooledChecks();
  await call('count');
  expect((await call('exitIfReused')).res).toEqual({ calls: 1 });
  expect((await call('loop', 1, 1)).status).toBe('timeout');
  expect((await call('count')).res).toEqual({ calls: 1, rows: 1 });
});
