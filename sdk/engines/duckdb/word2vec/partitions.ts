import type { Random } from '../../../random.js';
import { END_OF_SENTENCE } from './corpus.js';

/** Cuts sentences at `maxLength`, shuffles them, and deals them out in turn. */
export function partition(tokens: Int32Array, count: number, maxLength: number, random: Random): Int32Array[] {
  const starts: number[] = [];
  const lengthAt = (start: number): number => {
    let end = start;
    while (tokens[end] !== END_OF_SENTENCE && end - start < maxLength) end++;
    return end - start;
  };
  const lengths: number[] = [];
  for (let at = 0; at < tokens.length; ) {
    const length = lengthAt(at);
    if (length > 0) {
      starts.push(at);
      lengths.push(length);
    }
    at += length || 1;
  }
  const order = random.shuffle(Int32Array.from(starts.keys()));

  return Array.from({ length: count }, (_, part) => {
    let size = 0;
    for (let turn = part; turn < order.length; turn += count) size += (lengths[order[turn] as number] as number) + 1;
    const dealt = new Int32Array(new SharedArrayBuffer(4 * size));
    let filled = 0;
    for (let turn = part; turn < order.length; turn += count) {
      const start = starts[order[turn] as number] as number;
      const end = start + (lengths[order[turn] as number] as number);
      for (let at = start; at < end; at++) dealt[filled++] = tokens[at] as number;
      dealt[filled++] = END_OF_SENTENCE;
    }
    return dealt;
  });
}
