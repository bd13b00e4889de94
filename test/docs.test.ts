import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { isReferencePage } from './api-examples.js';
import { ROOT } from './command.js';
import { blocksOf, runExamples } from './doc-examples.js';

const read = (page) => readFileSync(join(ROOT, page), 'utf8');
const pages = ['README.md', ...readdirSync(join(ROOT, 'docs')).map((name) => `docs/${name}`)];
const statements = [1, 2, 3, 4, 5, 6].map((number) => `tasks/task${number}/statement.md`);
const hasExamples = (page) => blocksOf(page).some(({ language, code }) => language === 'ts' || /^npx /m.test(code));

// The Spark page needs a cluster, so the integration suite runs it.
test.each(pages.filter((page) => hasExamples(page) && !isReferencePage(page) && page !== 'docs/spark.md'))(
  'the examples in %s run, and print what is shown',
  (page) => runExamples(blocksOf(page)),
);

test.each([...pages, ...statements])('the links in %s lead somewhere', (page) => {
  const anchorsIn = (file) =>
    [...read(file).matchAll(/^#+ (.+)/gm)].map(([, title]) => title.toLowerCase().replaceAll(' ', '-'));
  const broken = [...read(page).matchAll(/\]\((?!https:)([^)#]*)(?:#([^)]+))?\)/g)].filter(([, path, anchor]) => {
    const target = path ? join(dirname(page), path) : page;
    return !existsSync(join(ROOT, target)) || (anchor && !anchorsIn(target).includes(anchor));
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});

test('the README names every page', () => {
  expect(pages.slice(1).filter((page) => !read('README.md').includes(`(${page})`))).toEqual([]);
});
