import { styleText } from 'node:util';
import { showValue } from '../plain-json.js';
import type { Report, TaskReport } from '../report.js';
import type { SandboxLevel } from '../sandbox/sandbox.js';
import { quotedOutput, wrapped } from './layout.js';

type Paint = (style: Parameters<typeof styleText>[0], text: string) => string;

const SANDBOXES: Record<SandboxLevel, string> = {
  bubblewrap: 'bubblewrap.',
  user: 'user. Tasks could reach the network, and files that anyone may read.',
  process: 'process. Tasks ran with your own rights.',
};

/** A table of the tasks, then what went wrong in each, then the score. */
export function textReport(report: Report, colour: boolean): string {
  const paint: Paint = (style, text) => (colour ? styleText(style, text, { validateStream: false }) : text);
  const titleWidth = Math.max(...report.tasks.map(({ id, title }) => id.length + 2 + title.length));
  const table = report.tasks.map((task) => {
    const verdict = paint(
      task.fault ? 'yellow' : task.status === 'passed' ? 'green' : 'red',
      verdictOf(task).padEnd(10),
    );
    const points = `${task.fault ? '-' : task.score}/${task.maxScore}`.padStart(8);
    const time = task.seconds === undefined ? '' : paint('dim', `${task.seconds.toFixed(1)} s`.padStart(9));
    return `${`${task.id}  ${task.title}`.padEnd(titleWidth)}  ${verdict}${points}${time}`;
  });

  const faults = report.tasks.flatMap(({ fault }) => fault ?? []);
  const culprits = [...new Set(faults)].join(' and the ');
  const caveat =
    faults.length > 0 ? ` The ${culprits} left ${faults.length} of ${report.tasks.length} tasks ungraded.` : '';
  const score = `${paint('bold', `Score: ${report.score}/${report.maxScore}`)}, by the ${report.rules} rules.${caveat}`;
  const lastLines =
    report.sandbox === 'none' ? score : `${paint('dim', `Sandbox: ${SANDBOXES[report.sandbox]}`)}\n${score}`;
  return [table.join('\n'), ...report.tasks.flatMap((task) => details(task, paint)), lastLines].join('\n\n');
}

function verdictOf({ fault, status }: TaskReport): string {
  return fault ? 'not graded' : status;
}

function details(task: TaskReport, paint: Paint): string[] {
  const sentences = [
    ...(task.message ? [task.message] : []),
    ...task.checks.flatMap(({ key, message }) => (message ? `${key}: ${message}` : [])),
    ...(task.table?.problems ?? []).map((problem) => `Table: ${problem}`),
    ...(task.table?.rows ?? []).map(
      ({ id, column, actual, expected }) =>
        `Row ${showValue(id)}, ${column}: expected ${showValue(expected)}, but got ${showValue(actual)}.`,
    ),
    ...task.hints.map((hint) => `Hint: ${hint}`),
  ];
  const lines = [
    ...sentences.map((sentence) => wrapped(sentence, '  ')),
    ...(task.output ? [quotedOutput(task.output)] : []),
  ];
  if (lines.length === 0) return [];
  const heading = `${task.id}: ${verdictOf(task)}${task.fault ? `, through a fault in the ${task.fault} and not in the submission` : ''}`;
  return [[paint('bold', heading), ...lines].join('\n')];
}
