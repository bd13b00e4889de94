import { BaseSequencer } from 'vitest/node';

/** Each takes minutes. If one started last, the other workers would have nothing to do meanwhile. */
const LONGEST = /(pyspark-files|emr-spark|lifecycle|web\/.*agreement|python\/sandbox)\.integration/;

export class LongestFirst extends BaseSequencer {
  async sort(files) {
    const sorted = await super.sort(files);
    const isLong = ({ moduleId }) => LONGEST.test(moduleId);
    return [...sorted.filter(isLong), ...sorted.filter((file) => !isLong(file))];
  }
}
