/** The path of word `w` is `steps[starts[w]]` up to `steps[starts[w + 1]]`. A step is `2 * node + branch`. */
export interface HuffmanPaths {
  readonly starts: Int32Array;
  readonly steps: Int32Array;
}

/** Builds the Huffman tree for counts in descending order, and packs each word's path from the root. */
export function huffmanPaths(counts: readonly number[]): HuffmanPaths {
  const leaves = counts.length;
  const weights = [...counts];
  const stepTo = new Int32Array(2 * leaves);

  // Leaves are already sorted and inner nodes are made in ascending order, so two queues replace a heap.
  let nextLeaf = leaves - 1;
  let nextInner = leaves;
  const takeLightest = (): number =>
    (weights[nextLeaf] ?? Number.POSITIVE_INFINITY) < (weights[nextInner] ?? Number.POSITIVE_INFINITY)
      ? nextLeaf--
      : nextInner++;
  for (let node = 0; node < leaves - 1; node++) {
    const children = [takeLightest(), takeLightest()];
    for (const [branch, child] of children.entries()) stepTo[child] = 2 * node + branch;
    weights.push(children.reduce((sum, child) => sum + (weights[child] as number), 0));
  }

  const root = 2 * leaves - 2;
  const starts = new Int32Array(leaves + 1);
  const steps: number[] = [];
  for (let word = 0; word < leaves; word++) {
    const path: number[] = [];
    for (let at = word; at !== root; at = leaves + ((stepTo[at] as number) >> 1)) path.push(stepTo[at] as number);
    starts[word + 1] = steps.push(...path.reverse());
  }
  return { starts, steps: Int32Array.from(steps) };
}
