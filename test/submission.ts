import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { BIN, execute, ROOT } from './command.js';
import { scratchFile } from './scratch.js';

export const MODEL = readFileSync(join(ROOT, 'reference/model/solution.ts'), 'utf8');

/** The model solutions, with one task's code replaced. It may call `right`, the model's. The others hand in no table. */
export function modelWith(id, code) {
  const rest = MODEL.replace(`export const ${id}:`, 'const right:').replaceAll('handIn(table)', 'table');
  return `${rest}\nconst fs = require('node:fs');\nexport const ${id} = ${code};\n`;
}

export async function checkFile(file, flags = [], env = {}) {
  const args = [BIN, 'check', file, '--format', 'json', ...flags];
  const result = await execute(process.execPath, args, { env: { ...process.env, ...env } });
  expect(result.stdout, result.stderr).not.toBe('');
  return { ...result, report: JSON.parse(result.stdout) };
}

/** Grades all six tasks with this code as task 2, sees that the other five keep their points, and gives task 2's report. */
export async function gradeAsTask2(code, flags, env) {
  const { report, status } = await checkFile(scratchFile('work.ts', modelWith('task2', code)), flags, env);
  const [task] = report.tasks.splice(1, 1);
  expect(report.tasks.map(({ score }) => score)).toEqual([15, 20, 10, 10, 15]);
  expect([report.score, report.maxScore, status]).toEqual([70 + task.score, 80, task.status === 'passed' ? 0 : 1]);
  return { ...task, sandbox: report.sandbox };
}
