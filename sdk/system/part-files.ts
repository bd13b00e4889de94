import { readdir, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { DataError } from '../errors.js';
import { fileError } from './file-error.js';
import { requireLocal } from './location.js';

/** The file itself, or the part files of a folder, without Spark's markers and checksums. */
export async function filesAt(path: string): Promise<string[]> {
  requireLocal('read', path);
  try {
    if (!(await stat(path)).isDirectory()) return [path];
    const names = (await readdir(path)).filter((name) => !/^[._]/.test(name)).sort();
    if (names.length === 0) throw new DataError(`The folder ${path} holds no data files. Check the path.`);
    return names.map((name) => join(path, name));
  } catch (error) {
    throw fileError('read', path, error);
  }
}
