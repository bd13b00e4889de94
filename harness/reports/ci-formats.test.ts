import { dirname } from 'node:path';
import { Parser } from 'tap-parser';
import { expect, onTestFinished, test, vi } from 'vitest';
import { HOSTILE_REPORT } from '../../test/hostile-report.js';
import { scratchFile } from '../../test/scratch.js';
import { REPORT_FORMATS } from './index.js';

test.each(['junit', 'tap', 'github'])('%s holds no control character', (format) => {
  expect(REPORT_FORMATS[format](HOSTILE_REPORT, false)).not.toMatch(/(?!\n)\p{Cc}/u);
});

test('a strict TAP parser finds just the tasks, with no directive and nothing forged', () => {
  const events = Parser.parse(`${REPORT_FORMATS.tap(HOSTILE_REPORT)}\n`, { strict: true });
  const of = (kind) => events.filter(([name]) => name === kind).map(([, value]) => value);
  expect(of('complete')).toMatchObject([{ count: 4, pass: 1, fail: 3, skip: 0, todo: 0, bailout: false }]);
  expect(of('extra')).toEqual([]);
  const [first, second, third] = of('assert');
  expect(first).toMatchObject({ ok: true, name: 'task1: Plain', diag: { status: 'passed', score: 10, maxScore: 10 } });
  expect(second.name).toContain(`task2: </failure>]]>&amp; =1+1 "' # SKIP \\ 100%0A`);
  expect(second.diag.output).toContain('\nok 9 - forged\n  ...\nBail out!\n');
  expect(third.diag.message).toBe('TypeError: first\nsecond\nAt a,b.ts:7:3');
});

test("annotations point at the error or the task's own line, and the log can issue no command", () => {
  const file = scratchFile(
    'a,b.ts',
    "import type { Task2 } from 'featurelab';\n\nexport const task2: Task2 = () => {};\n",
  );
  vi.stubEnv('GITHUB_WORKSPACE', dirname(file));
  onTestFinished(() => vi.unstubAllEnvs());
  const [stop, ...lines] = REPORT_FORMATS.github(HOSTILE_REPORT, false, file).split('\n');
  const token = /^::stop-commands::(\w{64})$/.exec(stop)[1];
  const [second, ...rest] = lines.slice(lines.indexOf(`::${token}::`) + 1);

  const [, properties, message] = /^::error (.*?)::(.*)$/s.exec(second);
  expect(properties.split(',')).toEqual([
    'file=a%2Cb.ts',
    'line=3',
    expect.stringMatching(/^title=task2%3A .* 100%250A%2C %3A%3Aerror%3A%3Aa .* \(0\/10\)$/s),
  ]);
  expect(message).toMatch(/^task2\.<\/failure>.* 100%250A, ::error::a /);
  expect(rest).toEqual([
    '::error file=a%2Cb.ts,line=7,col=3,title=task3%3A Plain (0/10)::TypeError: first%0Asecond%0AAt a,b.ts:7:3',
    '::error title=task4%3A Plain (0/10)::Not graded, through a fault in the data and not in the submission.%0ANo prices.',
    '::notice title=Score::10/40',
  ]);
});
