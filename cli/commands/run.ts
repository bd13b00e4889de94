import type { Command } from 'commander';
import { resText } from '../../harness/reports/res-text.js';
import type { Outcome } from '../../harness/run/outcome.js';
import { printOutcome } from '../../harness/run/print-outcome.js';
import { runSubmission } from '../../harness/run/run-submission.js';
import { jsonText } from '../../system/json-text.js';
import { printResult } from '../../system/terminal.js';
import { exitStatus } from '../exit-status.js';
import { addDataFlags, addRunFlags, type DataFlags, formatFlag, type RunFlags, withExamples } from '../flags.js';
import { select } from '../select.js';
import { FILE_HELP, openSubmission, showTasksDone } from '../submission.js';

export function addRun(program: Command): void {
  const command = program
    .command('run')
    .description('run a submission and print its results, without grading')
    .argument('[file]', FILE_HELP);
  addRunFlags(addDataFlags(command))
    .addOption(formatFlag(['text', 'json']))
    .action(run);
  withExamples(
    command,
    '--data amazon',
    'assignment2.ts --task 5 --words "history,science,art"',
    'assignment2.ts --format json > results.json',
  );
}

async function run(file: string | undefined, flags: DataFlags & RunFlags & { format: 'text' | 'json' }): Promise<void> {
  const selection = await select(flags);
  const { submission, sandbox } = await openSubmission(file, selection, flags);
  const options = { sandbox, ...selection.settings.limits, onProgress: showTasksDone };
  const outcomes = await selection.withWorkspace((workspace) =>
    runSubmission(submission, selection.tasks, workspace, options),
  );
  const ended = selection.tasks.map((task, index) => ({ task, ...printOutcome(task, outcomes[index] as Outcome) }));

  const results = ended.flatMap(({ task, res }) => (res ? [{ task, res }] : []));
  if (flags.format === 'json')
    printResult(jsonText(Object.fromEntries(results.map(({ task, res }) => [task.id, res]))));
  else if (results.length > 0) printResult(results.map(({ task, res }) => resText(task, res)).join('\n\n'));
  process.exitCode = exitStatus(ended);
}
