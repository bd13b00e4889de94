export const EXIT = { done: 0, notPassed: 1, fault: 2 } as const;

/** A fault in the data outranks a wrong answer: the grade is then not whole, and must not be taken for one. */
export function exitStatus(tasks: readonly { faulted: boolean; passed: boolean }[]): number {
  if (tasks.some(({ faulted }) => faulted)) return EXIT.fault;
  return tasks.every(({ passed }) => passed) ? EXIT.done : EXIT.notPassed;
}
