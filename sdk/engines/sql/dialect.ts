import type { DataType } from '../../frame/data-type.js';
import type { Literal, ResolvedCall } from '../../frame/expression.js';
import type { SqlArgument } from '../../frame/function-definition.js';
import type { Explode, LocalRows, Range, Scan } from '../../frame/plan.js';

/** What differs from one engine's SQL to another's. The compiler writes the rest. */
export interface Dialect {
  literal(literal: Literal): string;
  cast(value: SqlArgument, type: DataType): string;
  call(call: ResolvedCall, args: readonly SqlArgument[]): string;
  lambda(parameters: readonly string[], body: string): string;
  /** A query whose columns are the plan's output, in order. */
  source(plan: Scan | LocalRows | Range): string;
  /** The select items that give the plan's position and element, for each element of `array`. */
  explode(plan: Explode, array: string): { position: string; element: string };
  /** An expression that grows with a row's place in its input. */
  readonly rowOrdinal: string;
  /** A 64-bit hash of the values. */
  hash(values: readonly string[]): string;
  /** A number from [0, 1) that is spread evenly when `hash` is. */
  unitInterval(hash: string): string;
}
