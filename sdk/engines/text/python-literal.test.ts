import fc from 'fast-check';
import { expect, test } from 'vitest';
import { pythonLiteralToJson } from './python-literal.js';

test.each([
  [`{'a': [None, True, False], "b": (1, 2,), 3: {}}`, { a: [null, true, false], b: [1, 2], 3: {} }],
  [`["Kid's", 'say "hi"', 'it\\'s', u'x', 'None, True']`, ["Kid's", 'say "hi"', "it's", 'x', 'None, True']],
  [String.raw`'\xe9\u65e5\U0001f3b9\101\n\t\\\d'`, 'é日🎹A\n\t\\\\d'],
  [String.raw`'\ud83c\udfb9 \ud83c'`, '🎹 \ufffd'],
  ['[1., .5, -.5, +2, 1e-3, 1.E2, 10L]', [1, 0.5, -0.5, 2, 0.001, 100, 10]],
  ['[00., 007.5, -01e2, +00.25, 0, 100]', [0, 7.5, -100, 0.25, 0, 100]],
])('%s', (literal, value) => {
  expect(JSON.parse(pythonLiteralToJson(literal))).toEqual(value);
});

test('numbers keep all their digits, and nan becomes the NaN that the engine reads', () => {
  expect(pythonLiteralToJson('[12345678901234567890, nan]')).toBe('[12345678901234567890,NaN]');
});

test.each([
  [`{'a': 1`, 'expected a comma or } at character 8, but found the end'],
  [`{'a' 1}`, 'expected a colon at character 6'],
  [`['open]`, 'expected a value at character 2'],
  [`__import__('os')`, 'expected a value at character 1'],
  ['[1] [2]', 'expected the end at character 5'],
  ['[007]', 'leading zero'],
  [String.raw`'\xZZ'`, 'is not valid'],
  ['['.repeat(100_000), 'at most 200 levels'],
])('bad input %# says what is wrong', (literal, message) => {
  expect(() => pythonLiteralToJson(literal)).toThrow(message);
});

function isJsonOrSyntaxError(text) {
  let json: string;
  try {
    json = pythonLiteralToJson(text);
  } catch (error) {
    return error instanceof SyntaxError;
  }
  return JSON.parse(json) !== undefined;
}

test('any text gives JSON or a SyntaxError', () => {
  const pieces = fc.constantFrom(...`[ ] { } ( ) , : 'a' "b" ' \\ 0 1 . - e None`.split(' '));
  fc.assert(fc.property(fc.string({ unit: pieces }), isJsonOrSyntaxError), { numRuns: 5000 });
});

test('a real literal that is damaged anywhere gives JSON or a SyntaxError', () => {
  const literal = String.raw`{'a': [u'\xe9\u20ac', "it's", -1.5e3, 10L], 'b': ({'c': None}, True)}`;
  const edit = fc.tuple(fc.nat(literal.length), fc.nat(3), fc.string({ unit: 'binary', maxLength: 2 }));
  fc.assert(
    fc.property(fc.array(edit, { minLength: 1, maxLength: 3 }), (edits) =>
      isJsonOrSyntaxError(
        edits.reduce((text, [at, cut, added]) => text.slice(0, at) + added + text.slice(at + cut), literal),
      ),
    ),
    { numRuns: 5000 },
  );
});

test.each([
  ['escapes', `'${'\\n'.repeat(7e6)}'`],
  ['an open string', `['${'a\\\\'.repeat(5e6)}`],
  ['spaces', `[${' '.repeat(15e6)}`],
  ['digits', `${'1'.repeat(15e6)}x`],
])('a line of the greatest length, full of %s, overflows nothing', (_, literal) => {
  expect(isJsonOrSyntaxError(literal)).toBe(true);
});
