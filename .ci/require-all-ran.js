// Fails unless every test file in the repository ran, with no test skipped. It takes vitest's JSON report.

import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { relative } from 'node:path';

const { testResults } = JSON.parse(readFileSync(process.argv[2], 'utf8'));
const ran = new Map(testResults.map((file) => [relative('.', file.name), file.assertionResults]));
const expected = execFileSync('git', ['ls-files', '*.test.ts'], { encoding: 'utf8' }).trim().split('\n');

const faults = expected.flatMap((file) => {
  const tests = ran.get(file) ?? [];
  if (tests.length === 0) return `${file} ran no test`;
  return tests
    .filter(({ status }) => status !== 'passed')
    .map(({ fullName, status }) => `${file}: ${fullName}: ${status}`);
});

for (const fault of faults) console.error(fault);
if (faults.length > 0) process.exit(1);
console.log(`All ${expected.length} test files ran, and skipped nothing.`);
