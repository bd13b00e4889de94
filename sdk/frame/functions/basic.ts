import { Column, type ColumnOrName, columnExpression, listed, operandExpression, type Reads } from '../column.js';
import type { Field } from '../data-type.js';
import { call, type Expression } from '../expression.js';
import { outputName } from '../label.js';
import type { Collected, LiteralValue, ValueOf } from '../value-types.js';
import * as spark from './spark-spelling.js';
import { quoteName } from './spelling.js';

/** The column of that name. `a.b` is the column `b` of the frame aliased `a`, or the field `b` of the column `a`. */
export function col<Name extends string>(name: Name): Column<ValueOf<Name>, Name, Name> {
  return new Column(columnExpression(name));
}

/** The same value in every row. */
export function lit<Value extends LiteralValue>(value: Value): Column<Collected<Value>, never> {
  return new Column(operandExpression(value));
}

/** For `orderBy`: ascending, with nulls first. */
export function asc<Input extends ColumnOrName>(column: Input): Column<unknown, Reads<Input>> {
  return new Column<unknown, Reads<Input>>(columnExpression(column)).asc();
}

/** For `orderBy`: descending, with nulls last. */
export function desc<Input extends ColumnOrName>(column: Input): Column<unknown, Reads<Input>> {
  return new Column<unknown, Reads<Input>>(columnExpression(column)).desc();
}

/** Packs columns into one, with a field for each. */
export function struct<Inputs extends ColumnOrName[]>(
  ...columns: Inputs
): Column<Record<string, unknown>, Reads<Inputs[number]>, `struct(${string})`> {
  return new Column(structExpression(listed(columns).map(columnExpression)));
}

/** @internal */
export function structExpression(args: readonly Expression[]): Expression {
  const names = args.map((arg, index) => {
    if (arg.kind === 'name') return arg.name.split('.').at(-1) as string;
    return arg.kind === 'alias' || arg.kind === 'reference' ? outputName(arg) : `col${index + 1}`;
  });
  return call(
    {
      name: 'struct',
      takes: ['any'],
      variadic: true,
      returns: (...values) => ({
        kind: 'struct',
        fields: values.map(({ type }, index): Field => ({ name: names[index] as string, type })),
      }),
      duckdb: (...values) => `{${names.map((name, index) => `${quoteName(name)}: ${values[index]}`).join(', ')}}`,
      spark: (...values) => spark.struct(names.map((name, index) => [name, values[index]])),
    },
    ...args,
  );
}
