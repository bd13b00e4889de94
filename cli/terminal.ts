import type { Report } from '../harness/report.js';
import { REPORT_FORMATS, type ReportFormat } from '../harness/reports/index.js';
import { wrapped } from '../harness/reports/layout.js';
import type { Fault } from '../harness/workspace.js';
import { printableLines } from '../sdk/system/printable.js';
import { exitStatus } from './exit-status.js';

const BAR_WIDTH = 24;
const CLEAR_LINE = '\r\x1b[K';

let progressShown = false;

/** Redraws one line on stderr, and only where that is a terminal. */
export function showProgress(step: string, done: number, total: number): void {
  if (!process.stderr.isTTY || process.env.TERM === 'dumb') return;
  const bar = '='.repeat(Math.round((BAR_WIDTH * done) / total)).padEnd(BAR_WIDTH);
  process.stderr.write(`${CLEAR_LINE}${step} [${bar}] ${done}/${total}`);
  progressShown = true;
}

function clearProgress(): void {
  if (progressShown) process.stderr.write(CLEAR_LINE);
  progressShown = false;
}

export function printResult(text: string): void {
  clearProgress();
  process.stdout.write(`${text}\n`);
}

/** For all that is not the result. */
export function printDiagnostic(text: string): void {
  clearProgress();
  process.stderr.write(`${printableLines(text)}\n`);
}

export function finishWithReport(report: Report, format: ReportFormat): void {
  const colour = process.stdout.isTTY && process.stdout.hasColors();
  printResult(REPORT_FORMATS[format](report, colour));
  process.exitCode = exitStatus(
    report.tasks.map(({ fault, status }) => ({ faulted: fault !== undefined, passed: status === 'passed' })),
  );
}

export function printFault(taskId: string, { fault }: Fault): void {
  printDiagnostic(`${taskId}: cannot run, through a fault in the data\n${wrapped(fault, '  ')}`);
}
