import { constants } from 'node:fs';
import { chmod, copyFile, mkdir } from 'node:fs/promises';
import { join } from 'node:path';
import { messageOf } from '../../../system/errors.js';
import { fileError } from '../../../system/file-error.js';
import { MachineError } from '../../judge/fault.js';

/** Makes an inbox in a cell's folder. The grader puts tables there for a running process, which can only read them. */
export async function createInbox(folder: string): Promise<string> {
  const inbox = join(folder, 'inbox');
  await mkdir(inbox);
  await chmod(inbox, 0o755);
  return inbox;
}

/** Returns the path of the copy. */
export async function copyToInbox(source: string, inbox: string, name: string): Promise<string> {
  const copy = join(inbox, name);
  try {
    await copyFile(source, copy, constants.COPYFILE_FICLONE);
    await chmod(copy, 0o644);
    return copy;
  } catch (error) {
    throw new MachineError(messageOf(fileError('write', copy, error)));
  }
}
