// Runs `featurelab check`, and hands its report to GitHub Classroom's reporter as this step's output.

import { spawnSync } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { appendFileSync, existsSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const [file, points] = process.argv.slice(2);
const out = join(tmpdir(), `featurelab-${randomUUID()}.json`);

// Nothing that a task prints is to be taken for a workflow command.
const token = randomUUID();
console.log(`::stop-commands::${token}`);
const check = ['featurelab/bin/featurelab.js', 'check', file, '--out', out];
spawnSync(process.execPath, check, { stdio: ['ignore', 1, 1] });
console.log(`\n::${token}::`);

const failure = { id: file, fault: true, score: 0, message: 'Nothing could be graded. The step before tells why.' };
const tasks = existsSync(out) ? JSON.parse(readFileSync(out, 'utf8')).tasks : [failure];
rmSync(out, { force: true });

const tests = tasks.map(({ id, title, status, fault, score, message, hints }) => ({
  name: title ? `${id}: ${title}` : id,
  status: fault ? 'error' : status === 'passed' ? 'pass' : 'fail',
  score,
  message: (message ?? hints[0] ?? status).replace(/\p{Cc}+/gu, ' ').slice(0, 1000),
  line_no: 0,
}));
const status = ['error', 'fail'].find((worst) => tests.some((test) => test.status === worst)) ?? 'pass';
const result = JSON.stringify({ version: 1, status, max_score: Number(points), tests });
appendFileSync(process.env.GITHUB_OUTPUT, `result=${Buffer.from(result).toString('base64')}\n`);
