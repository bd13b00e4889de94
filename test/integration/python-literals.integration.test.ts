import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { pythonLiteralToJson } from '../../sdk/engines/text/python-literal.js';
import { createSession } from '../../sdk/index.js';
import { execute } from '../command.js';
import { scratchFile } from '../scratch.js';

const COUNT = 10_000;

const FLOATS = { nan: 'NaN', inf: 'Infinity', '-inf': '-Infinity' };

/** JSON has no NaN or Infinity, so both sides write them as objects. A file's JSON text keeps Python's spelling. */
const comparable = (json) =>
  JSON.parse(
    json.replace(/"(?:[^"\\]|\\.)*"|(NaN|nan|-?Infinity|-?inf)/g, (whole, word) =>
      word ? `{"float": "${FLOATS[word] ?? word}"}` : whole,
    ),
  );

test('random literals are read as Python reads them, by the parser and from a file', async () => {
  const { stdout } = await execute('python3', [
    fileURLToPath(new URL('python_literals.py', import.meta.url)),
    '102',
    `${COUNT}`,
  ]);
  const cases = stdout
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line));
  expect(cases).toHaveLength(COUNT);
  const expected = cases.map(([, value]) => value);
  expect(cases.map(([literal]) => comparable(pythonLiteralToJson(literal)))).toEqual(expected);

  // Most lines of a file take a shortcut around the parser.
  const session = createSession({ engine: 'duckdb' });
  const file = scratchFile('values.json', cases.map(([literal]) => `{'v': [${literal}]}\n`).join(''));
  const rows = await (await session.read.json(file, { schema: { v: 'string' } })).collect();
  await session.close();
  expect(rows.map(({ v }) => comparable(v)[0])).toEqual(expected);
});
