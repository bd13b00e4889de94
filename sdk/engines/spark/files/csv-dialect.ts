/** The options that make Spark double a quote, as other tools do, where it would put a backslash before it. */
export function csvDialect(separator: string): Record<string, string> {
  return { sep: separator.replace('\\', '\\\\'), escape: '"', charToEscapeQuoteEscaping: '"' };
}
