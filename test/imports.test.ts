import { readdirSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from './command.js';

/** For each folder, the others that it may import. */
const ALLOWED = {
  cli: ['reference', 'tasks', 'harness', 'fixtures', 'cluster', 'analyses', 'sdk'],
  analyses: ['sdk'],
  cluster: ['sdk/system', 'sdk/errors.js'],
  reference: ['tasks', 'harness', 'sdk'],
  'reference/model': [],
  'reference/tables': ['reference/model', 'harness/table-findings.js'],
  'reference/variations': ['reference/model'],
  tasks: ['harness', 'sdk'],
  harness: ['sdk'],
  fixtures: ['sdk'],
  sdk: [],
  'sdk/charts': ['sdk/system'],
  'sdk/frame': ['sdk/system', 'sdk/charts/html.js', 'sdk/errors.js', 'sdk/options.js', 'sdk/nearest-name.js'],
  'sdk/engines': ['sdk/frame', 'sdk/system', 'sdk/errors.js', 'sdk/random.js'],
  'sdk/features': [
    'sdk/frame',
    'sdk/system',
    'sdk/errors.js',
    'sdk/options.js',
    'sdk/nearest-name.js',
    'sdk/session.js',
  ],
};

test.each(Object.entries(ALLOWED))('%s imports only %j', (folder, allowed) => {
  const files = readdirSync(join(ROOT, folder), { recursive: true })
    .map((file) => posix.join(folder, file.replaceAll('\\', '/')))
    .filter((file) => /(?<!\.test)\.ts$/.test(file));
  expect(files).not.toEqual([]);

  const strays = files.flatMap((file) =>
    [...readFileSync(join(ROOT, file), 'utf8').matchAll(/(?:from |import\()'(\.[^']*|featurelab)'/g)]
      .map(([, path]) => (path === 'featurelab' ? path : posix.join(posix.dirname(file), path)))
      .filter((target) =>
        target === 'featurelab'
          ? !/^reference\/|\/starter\.ts$/.test(file)
          : ![folder, ...allowed].some((name) => `${target}/`.startsWith(`${name}/`)),
      )
      .map((target) => `${file} imports ${target}`),
  );
  expect(strays).toEqual([]);
});
