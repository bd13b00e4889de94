import fc from 'fast-check';
import { expect, test } from 'vitest';
import { labelsOf, parseCanvasName, teamKey } from './names.js';

const nobody = () => false;

test.each([
  ['student017_1017_88001_assignment2_18.ts', 'student017', '1017', false, 'assignment2_18.ts'],
  ['student017_LATE_1017_88001_assignment2.18.ts', 'student017', '1017', true, 'assignment2.18.ts'],
  ['team_1_1017_88001_a.ts', 'team_1', '1017', false, 'a.ts'],
  ['team_1_LATE_1017_88001_a.ts', 'team_1', '1017', true, 'a.ts'],
  ['student017_1017_88001_18_2_final.ts', 'student017', '1017', false, '18_2_final.ts'],
  ['student017_1017_88001_a_LATE_1_2_b.ts', 'student017', '1017', false, 'a_LATE_1_2_b.ts'],
  ['student017_LATE_1017_text.html', 'student017', '1017', true, 'text.html'],
  ['LATE_anon_a9Zk2_88001_a.ts', 'anon_a9Zk2', undefined, true, 'a.ts'],
])('%s is read without a roster', (text, name, userId, late, file) => {
  const reading = parseCanvasName(text, nobody);
  expect([reading.name, reading.userId, reading.late, reading.file]).toEqual([name, userId, late, file]);
});

test("whatever a student calls a file, it stays the uploader's, and as late as it was", () => {
  const piece = fc.constantFrom('_', '1017', '1018', '999999', 'LATE', 'a', '_LATE_1018_999999_', '_text.html');
  const isUser = (id) => ['1017', '1018'].includes(id);
  fc.assert(
    fc.property(
      fc.string({ unit: piece, minLength: 1 }),
      fc.boolean(),
      fc.constantFrom('s', 'team_1'),
      (file, late, name) => {
        const text = `${name}${late ? '_LATE' : ''}_1017_88001_${file}`;
        for (const knows of [isUser, nobody])
          expect(parseCanvasName(text, knows)).toEqual({ name, userId: '1017', late, attachment: 88001, file });
      },
    ),
    { numRuns: 500 },
  );
});

test('the roster settles a name that ends in a long number', () => {
  expect(parseCanvasName('group_2024_1017_88001_a.ts', (id) => id === '1017').name).toBe('group_2024');
  expect(parseCanvasName('assignment2_18.ts', nobody)).toBeUndefined();
});

test.each([
  ['assignment2_18.ts', ['18 0']],
  ['assignment2.18.ts', ['18 0']],
  ['assignment2-18.ts', ['18 0', ' 18']],
  ['Assignment 2 - Team 018 (3).TS.txt', ['18 3']],
  ['assignment2_18-1.ts', ['18-1 0', '18 1']],
  ['assignment2-1.18.ts', ['1-18 0', '18 1']],
  ['assignment21.ts', ['assignment-21 0']],
])('%s names a team and a version', (name, readings) => {
  expect(labelsOf(name, 'Assignment 2').map(({ key, version }) => `${key} ${version}`)).toEqual(readings);
});

test('spellings of a team meet, and different teams do not', () => {
  expect(['18', 'Team 018', 'group_18', 'team18'].map(teamKey)).toEqual(['18', '18', '18', '18']);
  expect(new Set(['1-1', '11', 'team', 'group', '🎹', '🎸'].map(teamKey)).size).toBe(6);
});
