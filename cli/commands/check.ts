import type { Command } from 'commander';
import { judge } from '../../harness/judge.js';
import {
  addDataFlags,
  addGradingFlags,
  type DataFlags,
  type GradingFlags,
  type TimeoutFlag,
  timeoutFlag,
  withExamples,
} from '../flags.js';
import { Selection } from '../selection.js';
import { FILE_HELP, openSubmission } from '../submission.js';
import { finishWithReport } from '../terminal.js';

export function addCheck(program: Command): void {
  const command = program.command('check').description('grade a submission').argument('[file]', FILE_HELP);
  addGradingFlags(addDataFlags(command)).addOption(timeoutFlag()).action(check);
  withExamples(
    command,
    'assignment2.ts',
    'assignment2.ts --task 1,3',
    'assignment2.ts --data amazon --answers answers.json',
  );
}

async function check(file: string | undefined, flags: DataFlags & GradingFlags & TimeoutFlag): Promise<void> {
  const selection = new Selection(flags);
  const run = await openSubmission(file, flags.timeout);
  const report = await selection.withWorkspace(async (workspace) => {
    const answers = await selection.answers(workspace, flags.answers);
    return judge(selection.tasks, await run(selection.tasks, workspace), answers, flags);
  });
  finishWithReport(report, flags.format);
}
