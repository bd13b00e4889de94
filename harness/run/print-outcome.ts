import { printDiagnostic } from '../../system/terminal.js';
import { wrapped } from '../../system/wrap.js';
import type { Res, Task } from '../assignment/assignment.js';
import { type Fault, isFault } from '../judge/fault.js';
import { isDictionary, listFaults, schemaFaults } from '../judge/validate.js';
import { quotedOutput } from '../reports/layout.js';
import type { Outcome } from './outcome.js';

export function printFault(taskId: string, { fault, culprit }: Fault): void {
  printDiagnostic(`${taskId}: cannot run, through a fault in the ${culprit ?? 'data'}\n${wrapped(fault, '  ')}`);
}

/** Writes to stderr what the task printed, and what went wrong. `passed` means only that its `res` is valid. */
export function printOutcome(task: Task, outcome: Outcome): { res?: Res; faulted: boolean; passed: boolean } {
  if (isFault(outcome)) {
    printFault(task.id, outcome);
    return { faulted: true, passed: false };
  }
  if (outcome.output) printDiagnostic(`${task.id} printed:\n${quotedOutput(outcome.output)}`);
  const returned = outcome.status === 'returned';
  const problem = returned ? listFaults(schemaFaults(task, outcome.res)) : outcome.message;
  if (problem) printDiagnostic(`${task.id}: ${returned ? 'invalid' : outcome.status}\n${wrapped(problem, '  ')}`);
  return {
    res: returned && isDictionary(outcome.res) ? outcome.res : undefined,
    faulted: false,
    passed: returned && !problem,
  };
}
