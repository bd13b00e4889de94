import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { execute, ROOT } from './command.js';

const folder = mkdtempSync(join(tmpdir(), 'featurelab-install-'));
const clone = join(folder, 'clone');

// As in a user's own shell, and not inside `npm test`.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^(npm_(?!config_(registry|cache))|NODE_ENV$)/.test(name)),
);

async function succeed(cwd, program, ...args) {
  const shell = process.platform === 'win32' && program.startsWith('np');
  const { status, stdout, stderr } = await execute(program, args, {
    cwd,
    shell,
    env: { ...env, npm_config_prefer_offline: 'true' },
  });
  expect(status, `${program} ${args.join(' ')}\n${stdout}${stderr}`).toBe(0);
  return stdout;
}

beforeAll(async () => {
  // The files as they are now, committed or not, and nothing that is installed or built.
  const files = (await succeed(ROOT, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard')).split(
    '\0',
  );
  const deleted = (await succeed(ROOT, 'git', 'ls-files', '-z', '--deleted')).split('\0');
  for (const file of files.filter((name) => name && !deleted.includes(name)))
    cpSync(join(ROOT, file), join(clone, file));
  await succeed(clone, 'git', 'init');
  await succeed(clone, 'git', 'add', '.');
  await succeed(
    clone,
    'git',
    '-c',
    'user.name=test',
    '-c',
    'user.email=test@example.invalid',
    'commit',
    '--no-gpg-sign',
    '-m',
    'Copy',
  );
});

afterAll(() => rmSync(folder, { recursive: true, force: true }));

async function expectToWorkFrom(name, source) {
  const project = join(folder, name);
  mkdirSync(project);
  writeFileSync(join(project, 'package.json'), '{ "type": "module", "private": true }');
  await succeed(project, 'npm', 'install', source);
  expect(await succeed(project, 'npx', '--no', 'featurelab', 'run')).toMatch(/^task1.*count_total +20000.*task6/s);

  cpSync(join(ROOT, 'test/typed-usage.ts'), join(project, 'usage.ts'));
  cpSync(join(ROOT, 'reference/model/solution.ts'), join(project, 'assignment2.ts'));
  const tsc = join(ROOT, 'node_modules/typescript/bin/tsc');
  await succeed(
    project,
    process.execPath,
    tsc,
    '--noEmit',
    '--strict',
    '--module',
    'nodenext',
    '--target',
    'es2022',
    'usage.ts',
    'assignment2.ts',
  );
  expect(await succeed(project, 'npx', '--no', 'featurelab', 'check', 'assignment2.ts')).toContain('Score: 80/80');
  return join(project, 'node_modules/featurelab');
}

const SLOW = 600_000;

test('in a fresh clone, npm start sets itself up and shows 80/80', { timeout: SLOW }, async () => {
  expect(await succeed(clone, 'npm', 'start')).toContain('Score: 80/80');
  expect(await succeed(clone, 'npx', '--no', 'featurelab', 'run', '--task', '2')).toContain('countDistinct_category');
});

test('installed from a tarball, it runs and type-checks, and its API has no any', { timeout: SLOW }, async () => {
  await succeed(clone, process.execPath, 'scripts/setup.js');
  const tarball = (await succeed(clone, 'npm', 'pack', '--silent')).trim();
  const types = join(await expectToWorkFrom('from-tarball', join(clone, tarball)), 'dist/types');
  const declarations = readdirSync(types, { recursive: true }).filter((file) => file.endsWith('.d.ts'));
  const withoutText = (file) =>
    readFileSync(join(types, file), 'utf8').replace(/\/\*.*?\*\/|'[^'\n]*'|"[^"\n]*"/gs, '');
  expect(declarations).toContain('index.d.ts');
  expect(declarations.filter((file) => /\bany\b/.test(withoutText(file)))).toEqual([]);
});

test('installed from a git URL, it runs and type-checks', { timeout: SLOW }, () =>
  expectToWorkFrom('from-git', `git+${pathToFileURL(clone)}`),
);
