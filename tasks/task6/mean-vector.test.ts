import { expect, test } from 'vitest';
import { checkOf } from '../../test/verdict.js';
import { task6 } from './task.js';

test.each([
  ['OneHot', [0.2, 0.5, 0.3], true, true],
  ['OneHot', [-0.5, 0.3, 0.2], false, true],
  ['OneHot', [0.5, 0.3], false, false],
  ['OneHot', [0.5, 0.301, 0.199], false, true],
  ['OneHot', [0.6, 0.2, 0.2], false, false],
  ['PCA', [-0.5, 0.3, -0.2], true, true],
  ['PCA', [0.3, 0.5, 0.2], false, true],
  ['PCA', [0.55, 0.35, 0.25], false, false],
])("%s %j against [0.5, 0.3, 0.2]: strict %s, the course's %s", (column, actual, ...passes) => {
  const comparison = { actual, expected: [0.5, 0.3, 0.2] };
  expect(
    ['strict', 'course'].map((rules) => checkOf(task6, `meanVector_category${column}`, comparison, rules) === true),
  ).toEqual(passes);
});
