import { join } from 'node:path';
import type { Command } from 'commander';
import { generateDataset } from '../../fixtures/generate.js';
import { hiddenDataset } from '../../fixtures/hidden-dataset.js';
import { withHidden } from '../../harness/hidden.js';
import { judge } from '../../harness/judge.js';
import type { Report } from '../../harness/report.js';
import { storedReport } from '../../harness/report-file.js';
import { FeaturelabError } from '../../sdk/errors.js';
import { withScratchFolder } from '../../sdk/system/scratch.js';
import {
  addDataFlags,
  addGradingFlags,
  addRunFlags,
  type DataFlags,
  type GradingFlags,
  type RunFlags,
  wholeNumber,
  withExamples,
} from '../flags.js';
import { Selection } from '../selection.js';
import { FILE_HELP, openSubmission } from '../submission.js';
import { finishWithReport, printDiagnostic, showProgress } from '../terminal.js';

const MOST_HIDDEN = 100;
const SHORTEST_SECRET = 12;

interface CheckFlags extends DataFlags, GradingFlags, RunFlags {
  readonly hidden?: number;
  readonly reveal: boolean;
}

export function addCheck(program: Command): void {
  const command = program.command('check').description('grade a submission').argument('[file]', FILE_HELP);
  addRunFlags(addGradingFlags(addDataFlags(command)))
    .option('--require-table', 'pass a task only if it hands in a right table', false)
    .option(
      '--hidden <count>',
      'also grade on this many datasets made from FEATURELAB_SECRET',
      wholeNumber(1, MOST_HIDDEN),
    )
    .option('--reveal', 'put the hidden runs in the JSON report, whole; not for students', false)
    .action(check);
  withExamples(
    command,
    'assignment2.ts',
    'assignment2.ts --task 1,3',
    'assignment2.ts --data amazon --answers answers.json',
    'assignment2.ts --require-table --hidden 2 --sandbox bubblewrap --out report.json',
  );
}

async function check(file: string | undefined, flags: CheckFlags): Promise<void> {
  const selection = new Selection(flags);
  const secret = flags.hidden ? readSecret() : undefined;
  if (flags.out) await storedReport(flags.out);
  const { run, sandbox } = await openSubmission(file, flags);
  if (secret && sandbox !== 'bubblewrap')
    printDiagnostic(
      `notice: In the ${sandbox} sandbox a submission can send hidden data elsewhere. Grade on Linux with bubblewrap.`,
    );

  const gradeOn = (data: Selection, answersFile?: string): Promise<Report> =>
    data.withWorkspace(async (workspace) => {
      const answers = await data.answers(workspace, answersFile);
      return judge(data.tasks, await run(data.tasks, workspace, true), answers, flags, sandbox);
    });
  const open = await gradeOn(selection, flags.answers);
  if (!secret) return finishWithReport(open, flags);

  const hidden: Report[] = [];
  for (let index = 1; index <= Number(flags.hidden); index++) {
    const { words, ...settings } = hiddenDataset(secret, index);
    await withScratchFolder(async (folder) => {
      const data = join(folder, 'data');
      showProgress('Making hidden data', index - 1, Number(flags.hidden));
      await generateDataset(data, settings);
      // Always on the embedded engine: a cluster could not see the files, and would keep what a task left there.
      hidden.push(await gradeOn(new Selection({ data, words, task: flags.task, engine: 'duckdb' }, () => undefined)));
    });
  }
  await finishWithReport(withHidden(open, hidden, flags.reveal), flags);
}

/** From the environment, because any user of the machine can read a command's arguments. */
function readSecret(): string {
  const secret = process.env.FEATURELAB_SECRET?.trim() ?? '';
  if (secret.length >= SHORTEST_SECRET) return secret;
  throw new FeaturelabError(
    `--hidden needs a secret of ${SHORTEST_SECRET} characters or more in FEATURELAB_SECRET. Keep it: the same secret makes the same datasets.`,
  );
}
