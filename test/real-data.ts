import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { ROOT } from './command.js';

const FOLDER = resolve(ROOT, process.env.FEATURELAB_TEST_DATA ?? '../shared/data');

export const hasRealData = existsSync(FOLDER);

if (!hasRealData) {
  const notice = `The real Amazon samples are not in ${FOLDER}. Set FEATURELAB_TEST_DATA to their folder.`;
  if (process.env.CI) throw new Error(notice);
  process.stderr.write(`Skipping some tests. ${notice}\n`);
}

export const realData = (name) => join(FOLDER, name);
