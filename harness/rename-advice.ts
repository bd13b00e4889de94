/** A name without its case and punctuation, by which `task_1` and `Task 1` are `task1`. */
export function bareName(name: string): string {
  return name.toLowerCase().replace(/[^\p{L}\d]/gu, '');
}

/** Points out a name that differs from a task's id only in case or punctuation, as `task_1` does. */
export function renameAdvice(id: string, names: readonly string[]): string {
  const alike = names.find((name) => name !== id && bareName(name) === bareName(id));
  return alike === undefined ? '' : ` Rename ${alike} to ${id}.`;
}

export function notExported(id: string, names: readonly string[]): { status: 'missing'; message: string } {
  const advice = renameAdvice(id, names) || ` Add: export const ${id} = async (…) => { … }`;
  return { status: 'missing', message: `The file does not export ${id}.${advice}` };
}
