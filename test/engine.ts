// The SDK's tests run twice: on DuckDB, and with SPARK_REMOTE set on a real cluster.

import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';

export const onSpark = Boolean(process.env.SPARK_REMOTE);

/** For a difference that the manual lists. */
export const byEngine = (duckdb, spark) => (onSpark ? spark : duckdb);

/** The file that a write made: the path itself, or on Spark the one part file under it. */
export function writtenFile(path) {
  if (!statSync(path).isDirectory()) return path;
  const [part, ...others] = readdirSync(path).filter((name) => name.startsWith('part-'));
  if (others.length > 0) throw new Error(`${path} has more than one part.`);
  return join(path, part);
}

export const writtenText = (path) => readFileSync(writtenFile(path), 'utf8');
