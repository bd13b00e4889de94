import * as z from 'zod';
import { DataError } from '../sdk/errors.js';
import { DataFrame } from '../sdk/frame/data-frame.js';
import { isNumeric, typeName } from '../sdk/frame/data-type.js';
import { withName } from '../sdk/frame/find-column.js';
import { col } from '../sdk/frame/functions/index.js';
import type { Schema } from '../sdk/frame/row-types.js';
import { parseSchema } from '../sdk/frame/sql-text/parse-type.js';
import type { TypeName } from '../sdk/frame/value-types.js';
import { MANIFEST_NAME } from '../sdk/readers/dataset-folder.js';
import { type Folder, openFolder } from '../sdk/readers/folder.js';
import { EXTENSIONS, formatOf, missingColumnError, type Table } from '../sdk/readers/read-table.js';
import type { Session } from '../sdk/session.js';
import { readStored } from '../sdk/system/json-file.js';
import { joinLocation } from '../sdk/system/location.js';
import type { Assignment } from './assignment.js';

const VALUES = {
  description: 'a dataset description',
  version: 1,
  schema: z.looseObject({ version: z.literal(1) }),
  fix: 'It should hold "version": 1, and each value by its name.',
};

/**
 * An `openData` for folders that hold a file for each table, such as `trip.csv`, and any other values in
 * `dataset.json`. Each table is read with its schema.
 */
export function tableFiles(schemas: Readonly<Record<string, Schema>>): Assignment['openData'] {
  return async (session, path) => {
    const folder = await openFolder(session, path);
    const tables = new Map<string, Promise<Table>>();
    return {
      fingerprint: () => folder.fingerprint(Object.keys(schemas).flatMap((name) => entriesOf(folder, name))),
      table(name) {
        const table = tables.get(name) ?? openTable(session, folder, name, schemas[name]);
        tables.set(name, table);
        return table;
      },
      async value(name) {
        const file = joinLocation(path, MANIFEST_NAME);
        const value = (await readStored(file, VALUES, folder.read))[name];
        if (value === undefined) throw new DataError(`${file} has no value "${name}". Add it.`);
        return value;
      },
    };
  };
}

function entriesOf(folder: Folder, name: string): string[] {
  return folder.entries.filter((entry) => entry.split('.')[0]?.toLowerCase() === name.toLowerCase() && formatOf(entry));
}

async function openTable(session: Session, folder: Folder, name: string, given: Schema | undefined): Promise<Table> {
  if (!given) throw new DataError(`A task asks for the table "${name}", which has no schema. Give tableFiles() one.`);
  const [path, other] = entriesOf(folder, name).map((entry) => joinLocation(folder.path, entry));
  const format = path && formatOf(path);
  if (!format) throw new DataError(`${folder.path} has no ${name} table. Add ${name}, ending in ${EXTENSIONS}.`);
  if (other) throw new DataError(`Both ${path} and ${other} could be the ${name} table. Move one out of the folder.`);
  const schema = parseSchema(given);
  const stored = new DataFrame(session.engine, await session.engine.open({ format, path, schema }));
  const columns = schema.map((field) => {
    const [found] = withName(stored.plan.output, field.name);
    if (!found) throw missingColumnError(path, field.name);
    const [wanted, held] = [typeName(field.type), typeName(found.type)];
    // Only a wider number is taken: any other cast could lose values in silence.
    if (wanted !== held && !(wanted === 'double' && isNumeric(found.type)))
      throw new DataError(
        `${path}, column "${found.name}": expected ${wanted}, but found ${held}. Change one of them.`,
      );
    return col(found.name)
      .cast(wanted as TypeName)
      .alias(field.name);
  });
  const frame = stored.select(...columns);
  return { frame, path, missingColumns: [], rowCount: await frame.count(), storedAsIs: false };
}
