import type { TableFindings } from './table-findings.js';
import type { Fault } from './workspace.js';

export interface RunDetails {
  readonly seconds?: number;
  /** The start of what the task printed. */
  readonly output?: string;
}

export interface Returned extends RunDetails {
  readonly status: 'returned';
  /** Not yet validated. A part that JSON cannot hold has become a `NotJson`. */
  readonly res: unknown;
  /** What the check of its table found, where it handed one in. */
  readonly table?: TableFindings;
}

export interface Stopped extends RunDetails {
  readonly status: 'missing' | 'error' | 'timeout' | 'memory';
  readonly message: string;
  /** The task's own word that the engine failed it, which is not to be trusted. */
  readonly blamesEngine?: boolean;
}

/** How one task of a submission ended, before it is judged. */
export type Outcome = Returned | Stopped | Fault;
