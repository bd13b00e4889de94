import { DataError, ExecutionError } from '../errors.js';
import type { Column } from '../frame/column.js';
import { DataFrame } from '../frame/data-frame.js';
import {
  type DataType,
  type Field,
  innerTypes,
  isFractional,
  isIntegral,
  isNumeric,
  sameType,
  typeName,
} from '../frame/data-type.js';
import type { FileFormat } from '../frame/engine.js';
import { withName } from '../frame/find-column.js';
import { col, count, countDistinct, countIf, isnan, lit, min, nanvl, when } from '../frame/functions/index.js';
import { describeValue } from '../frame/js-values.js';
import { parseSchema } from '../frame/sql-text/parse-type.js';
import type { TypeName } from '../frame/value-types.js';
import type { Session } from '../session.js';
import type { TableLayout } from './tables.js';

export interface Table {
  /** Has every column of the layout. One that the file lacks is all null. */
  readonly frame: DataFrame;
  /** The file that its rows come from. */
  readonly path: string;
  readonly missingColumns: readonly string[];
  readonly rowCount: number;
  /** Whether `path` is Parquet that holds just these rows and columns, so that another process can read it as it is. */
  readonly storedAsIs: boolean;
}

export type Notify = (notice: string) => void;

const FORMATS: [RegExp, FileFormat][] = [
  [/\.parquet$/i, 'parquet'],
  [/\.[ct]sv(\.gz)*$/i, 'csv'],
  [/\.(jsonl?|ndjson)(\.gz)*$/i, 'json'],
];

export const EXTENSIONS = '.parquet, .csv, .json or .jsonl, and text may add .gz';

export function formatOf(path: string): FileFormat | undefined {
  return FORMATS.find(([pattern]) => pattern.test(path.replace(/[\\/]+$/, '')))?.[1];
}

export async function readTable(session: Session, path: string, layout: TableLayout, notify: Notify): Promise<Table> {
  const format = formatOf(path);
  if (!format) throw new DataError(`Cannot tell the format of ${path}. Its name must end in ${EXTENSIONS}.`);
  const schema = parseSchema(layout.schema);
  const stored = new DataFrame(session.engine, await session.engine.open({ format, path, schema }));

  const found = schema.map((field) => withName(stored.plan.output, field.name)[0]);
  const missingColumns = schema.filter((_, index) => !found[index]).map(({ name }) => name);
  if (missingColumns.includes('asin')) throw missingColumnError(path, 'asin');
  for (const name of missingColumns) notify(`${path} has no column "${name}", so it is null in every row.`);
  const typed = stored.select(...schema.map((field, index) => conformed(field, found[index], path)));

  const floats = schema.filter(({ type }) => isFractional(type)).map(({ name }) => name);
  const profile = await profileOf(typed, layout, floats, path);
  const problems = { nans: profile.nans, repeats: layout.uniqueIds ? profile.rows - profile.ids : 0 };
  if (layout.uniqueIds && profile.withoutId > 0) {
    throw new DataError(
      `${path} has ${profile.withoutId} row(s) with no asin. Give every row its id, or remove those rows.`,
    );
  }

  if (profile.paddedId !== null) {
    throw new DataError(
      `${path}, column "asin": ${describeValue(profile.paddedId)} starts or ends with a space, so it would match no other table's id. ` +
        'Remove the spaces around the ids, and any after the separators.',
    );
  }
  if (profile.withoutId > 0) notify(`${path} has ${profile.withoutId} row(s) with no asin. They count for no product.`);

  let frame = typed;
  if (problems.nans > 0) {
    notify(`${path} has ${problems.nans} NaN value(s) in "${floats.join('", "')}". They are read as null.`);
    frame = frame.withColumns(Object.fromEntries(floats.map((name) => [name, nanvl(name, lit(null).cast('float'))])));
  }
  if (problems.repeats > 0) {
    notify(`${path} has ${problems.repeats} row(s) that repeat an earlier asin. The first row of each is kept.`);
    frame = frame.dropDuplicates(['asin']).cache();
  }
  const storedAsIs = format === 'parquet' && frame === typed && `${stored}` === `${typed}`;
  return { frame, path, missingColumns, rowCount: profile.rows - problems.repeats, storedAsIs };
}

export function missingColumnError(path: string, name: string): DataError {
  return new DataError(`${path} has no column "${name}". Add it, or check how the file spells it.`);
}

function conformed(wanted: Field, found: Field | undefined, path: string): Column {
  if (found && !holds(wanted.type, found.type)) {
    throw new DataError(
      `${path}, column "${found.name}": expected ${typeName(wanted.type)}, but found ${typeName(found.type)}. Write the file again with that type.`,
    );
  }
  const value: Column = found ? col(found.name) : lit(null);
  return value.cast(typeName(wanted.type) as TypeName).alias(wanted.name);
}

/** Numbers may differ in width. An id stored as a number is refused, because its leading zeros are gone. */
function holds(wanted: DataType, found: DataType): boolean {
  if (found === 'void' || sameType(wanted, found)) return true;
  if (typeof wanted === 'string' || typeof found === 'string')
    return isFractional(wanted) ? isNumeric(found) : isIntegral(wanted) && isIntegral(found);
  return (
    wanted.kind === found.kind &&
    innerTypes(wanted).every((inner, index) => holds(inner, innerTypes(found)[index] as DataType))
  );
}

interface Profile {
  rows: number;
  nans: number;
  ids: number;
  withoutId: number;
  paddedId: string | null;
}

async function profileOf(
  frame: DataFrame,
  layout: TableLayout,
  floats: readonly string[],
  path: string,
): Promise<Profile> {
  const nans = floats.reduce<Column>((total, name) => total.plus(countIf(isnan(name))), lit(0));
  const id = col('asin');
  const measures = [
    count('*').alias('rows'),
    nans.alias('nans'),
    countIf(id.isNull().or(id.equalTo(''))).alias('withoutId'),
    min(when(id.startsWith(' ').or(id.endsWith(' ')), id)).alias('paddedId'),
    ...(layout.uniqueIds ? [countDistinct(id).alias('ids')] : []),
  ];
  try {
    return (await frame.agg(...measures).first()) as Profile;
  } catch (error) {
    throw error instanceof ExecutionError
      ? new DataError(`Cannot read ${path}: ${error.message}. Write or download it again.`)
      : error;
  }
}
