import { join } from 'node:path';
import { expect, test } from 'vitest';
import { BIN, execute, ROOT } from '../../test/command.js';
import { python } from '../../test/integration/python.js';
import { scratch } from '../../test/scratch.js';

test('in a real terminal, Tab completes, and Ctrl-C stops a query or a loop and no more', async () => {
  const endless = "session.range(1e13).agg(sum(sqrt('id')))";
  const steps = [
    { waitFor: '> ', type: "product.select('tit\t" },
    { waitFor: 'title', type: "').limit(1)\r" },
    { waitFor: '+\r\n', type: '' },
    ...[endless, `await ${endless}.first()`, 'for (;;);'].flatMap((line) => [
      { waitFor: '> ', type: `console.log('RUN' + 'NING'); ${line}\r` },
      { waitFor: 'RUNNING', type: '\x03', pause: 0.3 },
      { waitFor: 'nterrupted', type: '' },
    ]),
    { waitFor: '> ', type: 'await session.range((12345 as number) + 1).count()\r' },
    { waitFor: '12346', type: '' },
    { waitFor: '> ', type: '\x04' },
  ];
  const env = { ...process.env, TERM: 'xterm', SPARK_REMOTE: '', FEATURELAB_CACHE: scratch() };
  const args = [
    join(ROOT, 'test/integration/type_at_terminal.py'),
    JSON.stringify(steps),
    process.execPath,
    BIN,
    'play',
  ];
  const { stdout, stderr, status } = await execute(python(), args, { env });
  expect(status, stdout + stderr).toBe(0);
  expect(stdout).toMatch(/\| +title\|/);
});
