import type { Attribute, Resolved, ResolvedCall } from './expression.js';

export type JoinKind = 'inner' | 'left' | 'right' | 'full' | 'semi' | 'anti' | 'cross';

export interface SortKey {
  readonly expression: Resolved;
  readonly descending: boolean;
  readonly nullsFirst: boolean;
}

interface Node<Kind> {
  readonly kind: Kind;
  readonly output: readonly Attribute[];
}

interface Step<Kind> extends Node<Kind> {
  readonly input: Plan;
}

interface Pair<Kind> extends Node<Kind> {
  readonly left: Plan;
  readonly right: Plan;
}

/** Rows that one engine can reach. `sql` selects the output's columns, in order. */
export interface Scan extends Node<'scan'> {
  readonly owner: object;
  readonly sql: string;
}

export interface LocalRows extends Node<'rows'> {
  readonly rows: readonly (readonly unknown[])[];
}

export interface Range extends Node<'range'> {
  readonly start: number;
  readonly end: number;
  readonly step: number;
}

/** Computes `output[i]` from `expressions[i]`. */
export interface Project extends Step<'project'> {
  readonly expressions: readonly Resolved[];
  /** Whether a cluster should copy these rows to every executor, to join them. */
  readonly broadcast?: boolean;
}

export interface Filter extends Step<'filter'> {
  readonly condition: Resolved;
}

/** Its output is the keys, then one attribute for each call. */
export interface Aggregate extends Step<'aggregate'> {
  readonly keys: readonly Attribute[];
  readonly calls: readonly ResolvedCall[];
}

/** Repeats each row for each element of `array`. With `outer`, a row with no elements stays, with nulls. */
export interface Explode extends Step<'explode'> {
  readonly array: Attribute;
  readonly position: Attribute;
  readonly element: Attribute;
  readonly outer: boolean;
}

export interface Sort extends Step<'sort'> {
  readonly keys: readonly SortKey[];
}

export interface Limit extends Step<'limit'> {
  readonly count: number;
}

/** Keeps the first row for each value of the keys. */
export interface Deduplicate extends Step<'deduplicate'> {
  readonly keys: readonly Attribute[];
}

/** Keeps the rows whose seeded draw from [0, 1) lies in [lower, upper). */
export interface Sample extends Step<'sample'> {
  readonly lower: number;
  readonly upper: number;
  readonly seed: number;
}

export interface Join extends Pair<'join'> {
  readonly how: JoinKind;
  readonly condition?: Resolved;
}

export type Union = Pair<'union'>;

/** An immutable description of rows, which knows nothing of any engine's SQL. */
export type Plan =
  | Scan
  | LocalRows
  | Range
  | Project
  | Filter
  | Aggregate
  | Explode
  | Sort
  | Limit
  | Deduplicate
  | Sample
  | Join
  | Union;

export function inputsOf(plan: Plan): Plan[] {
  if ('input' in plan) return [plan.input];
  return 'left' in plan ? [plan.left, plan.right] : [];
}
