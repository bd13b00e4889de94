import { existsSync, statSync } from 'node:fs';
import * as z from 'zod';
import { DataError } from '../sdk/errors.js';
import { readJsonFile, writeJsonFile } from '../sdk/system/json-file.js';
import type { Report } from './report.js';

const STORED = z.object({
  version: z.int(),
  score: z.number(),
  tasks: z.array(z.object({ fault: z.string().optional() })),
});

const isWhole = ({ tasks }: { tasks: readonly { fault?: string }[] }): boolean => tasks.every(({ fault }) => !fault);

/** The report at a path, if any. A slip of the keyboard must not cost a file of any other kind. */
export async function storedReport(path: string): Promise<z.infer<typeof STORED> | undefined> {
  if (!existsSync(path) || (statSync(path).isFile() && statSync(path).size === 0)) return undefined;
  const stored = STORED.safeParse(await readJsonFile(path).catch(() => undefined)).data;
  if (stored) return stored;
  throw new DataError(`${path} exists, and is not a report. Choose another path, or remove it first.`);
}

/** Says whether it was written: a run that left tasks ungraded never replaces one that graded them all. */
export async function writeReport(path: string, report: Report): Promise<boolean> {
  const stored = await storedReport(path);
  if (stored && isWhole(stored) && !isWhole(report)) return false;
  await writeJsonFile(path, report);
  return true;
}
