import fc from 'fast-check';

const PIECES = [
  "'",
  '"',
  '`',
  '\\',
  '$',
  '{x}',
  // biome-ignore lint/suspicious/noTemplateCurlyInString: Spark would put the variable's value in its place.
  '${env:PATH}',
  '\ufeff',
  ';',
  '--',
  '/*',
  '%',
  ',',
  '.',
  ' ',
  '\n',
  '\r\n',
  '\t',
  '\0',
  'é',
  '🎹',
  '__proto__',
  'NULL',
  'a',
];

/** Text made of what SQL, CSV, JSON and JS objects give a meaning to. */
export const hostileText = fc.string({ unit: fc.constantFrom(...PIECES), maxLength: 6 });
