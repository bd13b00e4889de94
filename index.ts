export { handIn } from './harness/hand-in.js';
export { TODO } from './harness/todo.js';
export * from './sdk/index.js';
export type { Task1, Task1Result } from './tasks/task1/signature.js';
export type { Task2, Task2Result } from './tasks/task2/signature.js';
export type { Task3, Task3Result } from './tasks/task3/signature.js';
export type { Task4, Task4Result } from './tasks/task4/signature.js';
export { SEED, type Task5, type Task5Result } from './tasks/task5/signature.js';
export type { Task6, Task6Result } from './tasks/task6/signature.js';
