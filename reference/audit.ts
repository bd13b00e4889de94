import type { Answer } from '../harness/answers.js';
import type { RuleSet, Task } from '../harness/assignment.js';
import { takeHandedTable, wantedColumns } from '../harness/hand-in.js';
import { judge } from '../harness/judge.js';
import type { Outcome } from '../harness/outcome.js';
import { toPlainJson } from '../harness/plain-json.js';
import type { TableFindings } from '../harness/table-findings.js';
import type { PreparedTask } from '../harness/workspace.js';
import { messageOf } from '../sdk/errors.js';
import * as tableChecks from './tables/index.js';
import { VARIATIONS } from './variations/index.js';
import type { Variation } from './variations/variation.js';

/** Whether a solution passes: by each rule set, and by the strict rules with the table required. */
export type Passes = Readonly<Record<RuleSet | 'strictWithTable', boolean>>;

export interface AuditedSolution {
  readonly task: string;
  readonly name: string;
  readonly isRight: boolean;
  readonly passes: Passes;
  /** What it threw, if anything. */
  readonly error?: string;
}

type TableCheck = (inputs: never) => Promise<TableFindings>;

export function countVariations(tasks: readonly Task[]): number {
  return tasks.reduce(
    (sum, { id }) => sum + (VARIATIONS[id]?.wrong.length ?? 0) + (VARIATIONS[id]?.right.length ?? 0),
    0,
  );
}

/** Runs and judges each of a task's variations. They are our own code, so they run in this process, one at a time. */
export async function* auditTask(
  task: Task,
  { inputs }: PreparedTask,
  answer: Answer,
): AsyncGenerator<AuditedSolution> {
  const { wrong = [], right = [] } = VARIATIONS[task.id] ?? {};
  for (const variation of [...wrong, ...right]) {
    const outcome = await outcomeOf(variation, task, inputs);
    const passesBy = (rules: RuleSet, requireTable = false): boolean =>
      judge([task], [outcome], [answer], { rules, partialCredit: false, requireTable }).tasks[0]?.status === 'passed';
    yield {
      task: task.id,
      name: variation.name,
      isRight: right.includes(variation),
      passes: { course: passesBy('course'), strict: passesBy('strict'), strictWithTable: passesBy('strict', true) },
      error: 'message' in outcome ? outcome.message : undefined,
    };
  }
}

async function outcomeOf({ solve }: Variation, task: Task, inputs: PreparedTask['inputs']): Promise<Outcome> {
  let res: unknown;
  try {
    res = toPlainJson(await solve(inputs as never));
  } catch (error) {
    takeHandedTable();
    return { status: 'error', message: messageOf(error) };
  }
  const table = takeHandedTable();
  const check = (tableChecks as Record<string, TableCheck>)[task.id];
  if (!table || !check) return { status: 'returned', res };
  const handed = wantedColumns(table, task.tableColumns ?? []).cache();
  try {
    return { status: 'returned', res, table: await check({ ...inputs, handed } as never) };
  } finally {
    handed.unpersist();
  }
}
