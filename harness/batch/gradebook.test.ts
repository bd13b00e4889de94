import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { hostileText } from '../../test/hostile-text.js';
import { gradebookCsv } from './gradebook.js';

test("each member gets the team's grade, and one without a new grade keeps the old", async () => {
  const students = ['', '3', 'EX', '7'].map((grade, at) => ({
    id: `10${at}`,
    name: `00${at}, Student`,
    section: 'A',
    grade,
  }));
  const teams = [
    { members: students.slice(0, 2), result: { score: 0 } },
    { members: [students[3]], failure: 'The machine failed.' },
  ];
  expect(await gradebookCsv({ teams, maxScore: 80 }, { students, column: 'Work (8)' }, 'Work')).toBe(
    `\ufeffStudent,ID,SIS User ID,SIS Login ID,Section,Work (8)
    Points Possible,,,,,80
"000, Student",100,,,A,0
"001, Student",101,,,A,0
"002, Student",102,,,A,EX
"003, Student",103,,,A,7
`,
  );
});

test('no name becomes a formula, a control character, or another cell', () =>
  fc.assert(
    fc.asyncProperty(fc.constantFrom('=', '+', '-', '@', ' =', '\t=', '\x1b[2J'), hostileText, async (start, rest) => {
      const name = `${start}A1${rest}`;
      const teams = [{ name, members: [], result: { score: 5 } }];
      const students = [{ id: '1', name, sisId: name, login: name, section: name, grade: name }];
      const rows = parse(await gradebookCsv({ teams, maxScore: 5 }, { students }, name), { bom: true });
      expect(rows.map(({ length }) => length)).toEqual([6, 6, 6, 6]);
      expect(rows.flat().filter((cell) => /^\s*[=+\-@]|\p{Cc}/u.test(cell))).toEqual([]);
      expect([rows[2][0], rows[3][5]]).toEqual([expect.stringContaining('A1'), '5']);
    }),
  ));
