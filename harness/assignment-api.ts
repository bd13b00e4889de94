// `featurelab/assignment`: what an instructor defines an assignment with. No task's process loads it.

export { defineTask, type ResultKey, type Task } from './assignment.js';
export { type DefinedAssignment, defineAssignment } from './define-assignment.js';
export { countKey, statisticKey } from './keys.js';
export { tableFiles } from './table-files.js';
