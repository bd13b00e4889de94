import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { host } from '../cli/select.js';
import { Selection } from '../harness/assignment/selection.js';
import { auditTask } from '../harness/audit/audit.js';
import { featurelab, featurelabJson } from '../test/command.js';
import { scratch } from '../test/scratch.js';
import { REFERENCE } from './reference.js';
import { VARIATIONS } from './variations.js';

const EIGHT = ['--assignment', 'eight-tasks'];

test('the model solution gets 100 of 100', async () => {
  const { json, status } = await featurelabJson('check', REFERENCE.solutionFile, ...EIGHT);
  expect([json.score, json.maxScore, status]).toEqual([100, 100, 0]);
});

test('a kit names the assignment, and has the starters and statements of its tasks', async () => {
  const kit = join(scratch(), 'kit');
  const settings = join(
    scratch({ 'course.json': '{ "version": 1, "assignment": "eight-tasks", "tasks": ["task7"] }' }),
    'course.json',
  );
  expect((await featurelab('init', kit, '--settings', settings)).status).toBe(0);
  const read = (path) => readFileSync(join(kit, path), 'utf8');
  expect(JSON.parse(read('grading.json'))).toMatchObject({ assignment: 'eight-tasks', tasks: ['task7'] });
  expect(read('assignment2.ts')).toContain('export const task7: Task7');
  expect(read('tasks/task7.md')).toContain('(../docs/api-models.md)');
});

test('a misspelt name is refused', async () => {
  const { stderr, status } = await featurelab('check', '--assignment', 'eight');
  expect([stderr, status]).toEqual([expect.stringContaining('Name eight-tasks, or your own file'), 2]);
});

test('strict passes the other right solutions, and fails the mistakes that change an error enough', async () => {
  const selection = await Selection.of({ assignment: 'eight-tasks', task: ['task7', 'task8'] }, host());
  const audited = await selection.withWorkspace(async (workspace) => {
    const [answers, all] = [await selection.answers(workspace), []];
    for (const [at, task] of selection.tasks.entries()) {
      all.push(...(await auditTask(task, VARIATIONS[task.id], await workspace.prepare(task), answers[at], () => {})));
    }
    return all;
  });
  expect(audited.filter(({ error }) => error)).toEqual([]);
  // The limits that docs/grader-checks.md states. On this data a forest is about as good as a tree, and depth 5 is best.
  expect(audited.filter(({ isRight, passes }) => passes.strict !== isRight).map(({ name }) => name)).toEqual([
    'a forest in place of the tree',
    'forests in place of the trees',
    'a best error that starts at 0',
  ]);
});
