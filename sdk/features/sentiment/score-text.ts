import { type Entry, EXCLAIMED, KIND, lexicon, MODIFIER, NEGATED, UNKNOWN } from './lexicon.js';
import { Tokens } from './tokens.js';
import { WordTable } from './word-table.js';

export interface Sentiment {
  polarity: number;
  subjectivity: number;
}

const clamp = (value: number): number => Math.max(-1, Math.min(value, 1));

/**
 * The embedded engine's scorer; score-sql.ts is the same for Spark. A text scores the mean of its phrases. A phrase
 * is an emoticon, or a known word with the adverbs and the negation before it.
 */
export class TextScorer {
  readonly #entries = lexicon();
  readonly #table = new WordTable(this.#entries, UNKNOWN);
  readonly #tokens = new Tokens();

  score(text: string): Sentiment {
    const tokens = this.#tokens;
    tokens.cut(text);
    const { bounds, codes, count, hashes } = tokens;
    const table = this.#table;
    // The sums leave out the last phrase, which later tokens may still change.
    let phrases = 0;
    let polaritySum = 0;
    let subjectivitySum = 0;
    let polarity = 0;
    let subjectivity = 0;
    let intensity = 1;
    let factor = 1;
    let modifier: number = MODIFIER.none;
    let negating = false;

    for (let token = 0; token < count; token++) {
      const start = bounds[2 * token] as number;
      let length = (bounds[2 * token + 1] as number) - start;
      const joined = tokens.joined(token);
      let entry: Entry | undefined =
        joined === 0 ? table.find(codes, start, start + length, hashes[token] as number) : undefined;
      if (entry === undefined) {
        const word = tokens
          .texts(token, joined + 1)
          .join('')
          .toLowerCase();
        entry = this.#entries.get(word) ?? UNKNOWN;
        length = [...word].length;
        token += joined;
      }

      if (entry.kind !== KIND.word) {
        // A negation reaches across words of one letter, and an adverb across words of two.
        negating = entry.kind === KIND.negation || (negating && length <= 1);
        if (negating && modifier === MODIFIER.lyAdverb) {
          factor = NEGATED;
          negating = false;
        } else if (length > 2) modifier = MODIFIER.none;
        if (entry.kind === KIND.exclamation) polarity = clamp(polarity * EXCLAIMED);
        if (entry.kind !== KIND.emoticon) continue;
      }

      if (entry.kind === KIND.emoticon || modifier === MODIFIER.none) {
        phrases++;
        polaritySum += polarity * factor;
        subjectivitySum += subjectivity;
        intensity = 1;
        factor = 1;
      }
      polarity = clamp(entry.polarity * intensity);
      subjectivity = clamp(entry.subjectivity * intensity);
      intensity = entry.intensity;
      if (entry.kind === KIND.emoticon) continue;
      if (negating) {
        intensity = 1 / intensity;
        factor = NEGATED;
      }
      modifier = entry.modifier;
      negating = false;
    }
    return {
      polarity: (polaritySum + polarity * factor) / (phrases || 1),
      subjectivity: (subjectivitySum + subjectivity) / (phrases || 1),
    };
  }
}
