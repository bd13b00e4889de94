import type { RuleSet } from './assignment.js';
import type { RunDetails } from './outcome.js';

export type Status = 'passed' | 'failed' | 'invalid' | 'missing' | 'error' | 'timeout' | 'memory';

export interface CheckReport {
  readonly key: string;
  readonly passed: boolean;
  readonly actual: unknown;
  readonly expected: unknown;
  /** What is wrong, where it did not pass. */
  readonly message?: string;
}

export interface TaskReport extends RunDetails {
  readonly id: string;
  readonly title: string;
  readonly status: Status;
  readonly score: number;
  readonly maxScore: number;
  readonly hints: readonly string[];
  readonly checks: readonly CheckReport[];
  /** Why there was nothing to check. */
  readonly message?: string;
  /** Present where the data or the engine, and not the submission, is why the task could not be judged. Its status is `error`. */
  readonly fault?: 'data' | 'engine';
}

export interface Report {
  readonly version: 1;
  readonly rules: RuleSet;
  readonly score: number;
  readonly maxScore: number;
  readonly tasks: readonly TaskReport[];
}
