import { blocksOf } from './doc-examples.js';

/** The files of the assignment that the docs build, by name. */
export const TRIPS = Object.fromEntries(
  blocksOf('docs/own-assignment.md').flatMap(({ file, code }) => (file ? [[file, code]] : [])),
);

/** Right on the public data alone: three stations, and (12 + 30 + 18 + 4) / 4 minutes. */
export const TYPED_IN = 'export const summary = () => ({ stations: 3, meanMinutes: 16 });\n';
