import { writeFile } from 'node:fs/promises';
import type { Report } from '../harness/judge/report.js';
import { REPORT_FORMATS, type ReportFormat } from '../harness/reports/index.js';
import { writeReport } from '../harness/reports/report-file.js';
import { hasColour, printDiagnostic, printResult } from '../system/terminal.js';
import { writeWhole } from '../system/write-whole.js';
import { exitStatus } from './exit-status.js';

export async function finishWithReport(
  report: Report,
  { format, out, junit }: { format: ReportFormat; out?: string; junit?: string },
  graded?: string,
): Promise<void> {
  printResult(REPORT_FORMATS[format](report, hasColour(), graded));
  if (junit) await writeWhole(junit, (draft) => writeFile(draft, `${REPORT_FORMATS.junit(report)}\n`));
  if (out && !(await writeReport(out, report)))
    printDiagnostic(`notice: ${out} is kept as it was, because it grades every task and this run does not.`);
  process.exitCode = exitStatus(
    report.tasks.map(({ fault, status }) => ({ faulted: fault !== undefined, passed: status === 'passed' })),
  );
}
