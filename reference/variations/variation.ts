import type { Column, DataFrame } from 'featurelab';

/** The model solution to one task, with one thing changed. */
export interface Variation<Task extends (inputs: never) => unknown = (inputs: never) => unknown> {
  /** What is changed, in words that an instructor can read. */
  readonly name: string;
  readonly solve: (inputs: Parameters<Task>[0]) => Promise<unknown>;
}

export interface Variations<Task extends (inputs: never) => unknown = (inputs: never) => unknown> {
  readonly wrong: readonly Variation<Task>[];
  readonly right: readonly Variation<Task>[];
}

export function variations<Task extends (inputs: never) => unknown>(
  byName: Record<keyof Variations, Record<string, Variation<Task>['solve']>>,
): Variations<Task> {
  const listed = (solutions: Record<string, Variation<Task>['solve']>): Variation<Task>[] =>
    Object.entries(solutions).map(([name, solve]) => ({ name, solve }));
  return { wrong: listed(byName.wrong), right: listed(byName.right) };
}

/** The model's `res`, with some keys computed by other aggregates of the same table. */
export async function withKeys(res: Promise<object>, table: DataFrame, keys: Record<string, Column>): Promise<object> {
  const measures = Object.entries(keys).map(([key, measure]) => measure.alias(key));
  return { ...(await res), ...(await table.agg(...measures).first()) };
}
