import type { Report } from '../report.js';
import { jsonText } from './json.js';
import { textReport } from './text.js';

export const REPORT_FORMATS = {
  text: textReport,
  json: jsonText,
} satisfies Record<string, (report: Report, colour: boolean) => string>;

export type ReportFormat = keyof typeof REPORT_FORMATS;
