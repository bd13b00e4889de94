import { mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { transformSync } from 'esbuild';
import { expect, onTestFinished, test } from 'vitest';
import * as api from '../index.js';
import { Column } from '../sdk/frame/column.js';
import { DataFrame } from '../sdk/frame/data-frame.js';
import { isReferencePage, programOf, stepsOf } from './api-examples.js';
import { execute, ROOT } from './command.js';
import { printed } from './printed.js';
import { scratch } from './scratch.js';

const pages = readdirSync(join(ROOT, 'docs'))
  .map((name) => `docs/${name}`)
  .filter(isReferencePage);
const AsyncFunction = (async () => {}).constructor;

/** Twelve digits, so that 0.6000000000000001 can be shown as 0.6. */
function rounded(value) {
  if (typeof value === 'number') return Number(value.toPrecision(12));
  if (Array.isArray(value)) return value.map(rounded);
  if (value?.constructor !== Object) return value;
  return Object.fromEntries(Object.entries(value).map(([key, each]) => [key, rounded(each)]));
}

async function shown(value, frame) {
  if (value instanceof Column) return (await frame.select(value.alias('value')).collect()).map((row) => row.value);
  return value instanceof DataFrame ? value.collect() : value;
}

/** In a page, 0.666… stands for a number that starts so. */
function expectedBy(text) {
  const startingWith = (digits) => expect.toSatisfy((value) => String(value).startsWith(digits), digits);
  return new Function('startingWith', `return ${text.replace(/(-?\d+\.\d+)…/g, "startingWith('$1')")}`)(startingWith);
}

test.each(pages)('each example in %s gives what is shown', async (page) => {
  process.chdir(scratch());
  onTestFinished(() => process.chdir(ROOT));
  const steps = stepsOf(page);
  const check = async (index, run, frame) => {
    const { example, gives } = steps[index];
    const [, verb, text] = /^(?:(prints|throws) )?`(.+)`$/.exec(gives);
    if (verb === 'prints') return expect.soft(await printed(run), example).toContain(text);
    const result = await run()
      .then((value) => shown(value, frame))
      .catch((error) => error);
    if (verb === 'throws') expect.soft(result?.name, example).toBe(text);
    else expect.soft(rounded(result), example).toEqual(expectedBy(text));
  };
  const { code } = transformSync(programOf(steps), { loader: 'ts', supported: { 'dynamic-import': false } });
  expect.assertions(steps.filter(({ example }) => example).length);
  const scope = { ...api, check, require: createRequire(import.meta.url) };
  await new AsyncFunction(...Object.keys(scope), `{${code}}`)(...Object.values(scope));
});

test('the examples type-check', async () => {
  const program = [
    `import { ${Object.keys(api).join(', ')}, type Task1Result } from 'featurelab';`,
    'declare function check(index: number, run: () => unknown, frame: unknown): Promise<void>;',
    ...pages.map((page) => `{\n${programOf(stepsOf(page))}\n}`),
  ];
  const cwd = scratch({ 'examples.mts': program.join('\n') });
  mkdirSync(join(cwd, 'node_modules'));
  symlinkSync(ROOT, join(cwd, 'node_modules/featurelab'), 'junction');
  symlinkSync(join(ROOT, 'node_modules/@types'), join(cwd, 'node_modules/@types'), 'junction');
  const flags =
    '--noEmit --strict --skipLibCheck --module nodenext --target es2022 --types node --pretty examples.mts'.split(' ');
  const result = await execute(process.execPath, [join(ROOT, 'node_modules/typescript/bin/tsc'), ...flags], { cwd });
  expect(result.status, result.stdout).toBe(0);
});

test('each export, and each method or property of a class, has an example', () => {
  const steps = pages.filter((page) => page !== 'docs/pyspark.md').flatMap(stepsOf);
  const code = steps.map(({ setUp, example, gives }) => setUp ?? `${example} ${gives}`).join('\n');
  const withoutText = code.replace(/'[^'\n]*'/g, "''");
  // Not after a dot, so that the method `replace` does not stand in for the function.
  const isUsed = (name) => new RegExp(`(?<![.\\w])${name}\\b(?!:)`).test(withoutText);
  expect(Object.keys(api).filter((name) => !isUsed(name))).toEqual([]);

  const listed = readFileSync(join(ROOT, 'test/public-api/featurelab.txt'), 'utf8');
  // A type in a class's heading has fields, which are not the class's.
  const classes = listed.replace(/\{[^{}]*^\}>/gm, '>').match(/^.*\bclass [\s\S]*?^\}/gm);
  const members = [...classes.join('\n').matchAll(/^ {2}(?:static |readonly |get )*(\w+)[<(:]/gm)].map(
    ([, name]) => name,
  );
  expect(members).toContain('withColumn');
  const hasExample = (name) =>
    ['constructor', 'toString', 'name'].includes(name) || new RegExp(`\\.${name}\\b`).test(code);
  expect(members.filter((name) => !hasExample(name))).toEqual([]);
});
