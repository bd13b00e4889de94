import type { DataFrame, ProductProcessed } from '../../sdk/index.js';

export interface Task6Result {
  count_total: number;
  meanVector_categoryOneHot: number[];
  meanVector_categoryPCA: number[];
}

export type Task6 = (inputs: { productProcessed: DataFrame<ProductProcessed> }) => Task6Result | Promise<Task6Result>;
