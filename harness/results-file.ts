import { stat } from 'node:fs/promises';
import { DataError } from '../sdk/errors.js';
import { isPlainObject } from '../sdk/frame/js-values.js';
import { readJsonFile } from '../sdk/system/json-file.js';
import type { Task } from './assignment.js';
import type { Outcome } from './outcome.js';
import { toPlainJson } from './plain-json.js';
import { renameAdvice } from './rename-advice.js';
import { readResultsFolder } from './results-folder.js';

/** The outcome of each task in a file of result dictionaries: `{ "task1": res, … }`, or in a folder that Spark wrote. */
export async function readResults(path: string, tasks: readonly Task[]): Promise<Outcome[]> {
  if ((await stat(path).catch(() => undefined))?.isDirectory()) return readResultsFolder(path, tasks);
  const results = await readJsonFile(path);
  if (!isPlainObject(results)) {
    throw new DataError(
      `${path} must hold one object, such as { "${tasks[0]?.id}": { … } }. \`featurelab run --format json\` prints one.`,
    );
  }
  return tasks.map(({ id }): Outcome => {
    if (Object.hasOwn(results, id)) return { status: 'returned', res: toPlainJson(results[id]) };
    return { status: 'missing', message: `${path} has no key "${id}".${renameAdvice(id, Object.keys(results))}` };
  });
}
