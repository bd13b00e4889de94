import table from './lexicon.json' with { type: 'json' };

export const KIND = { other: 0, word: 1, emoticon: 2, negation: 3, exclamation: 4 } as const;

/** An adverb scales the next known word. One that ends in -ly also takes a negation: "really not good". */
export const MODIFIER = { none: 0, adverb: 1, lyAdverb: 2 } as const;

/** What a token, in lower case, means. */
export interface Entry {
  readonly kind: number;
  readonly polarity: number;
  readonly subjectivity: number;
  readonly intensity: number;
  readonly modifier: number;
}

/** Entries that are made in one place have one shape, which keeps the scorer's loop quick. */
function entry(kind: number, polarity = 0, subjectivity = 0, intensity = 1, modifier: number = MODIFIER.none): Entry {
  return { kind, polarity, subjectivity, intensity, modifier };
}

export const UNKNOWN = entry(KIND.other);

/** "not good" is mildly bad, and "not bad" mildly good. */
export const NEGATED = -0.5;

/** What each exclamation mark multiplies the last polarity by. */
export const EXCLAIMED = 1.25;

/** With "(!)", the mark of irony, which scores like an emoticon. */
export const EMOTICONS = [{ polarity: 0, faces: ['(!)'] }, ...table.emoticons];

export const ABBREVIATIONS: readonly string[] = table.abbreviations;

type Figures = [polarity: number, subjectivity: number, intensity: number, modifies: boolean, words: string];

export function lexicon(): Map<string, Entry> {
  const entries = new Map<string, Entry>();
  for (const [polarity, subjectivity, intensity, modifies, words] of table.words as Figures[]) {
    for (const word of words.split(' ')) {
      const modifier = !modifies ? MODIFIER.none : word.endsWith('ly') ? MODIFIER.lyAdverb : MODIFIER.adverb;
      entries.set(word, entry(KIND.word, polarity, subjectivity, intensity, modifier));
    }
  }
  for (const { polarity, faces } of EMOTICONS) {
    // TextBlob takes "XD" for a word.
    for (const face of faces.filter((each) => !/^[a-z]+$/i.test(each)))
      entries.set(face.toLowerCase(), entry(KIND.emoticon, polarity, 1));
  }
  // "n't" is not among them: TextBlob cuts it into three tokens before it looks.
  for (const word of ['no', 'not', 'never']) entries.set(word, entry(KIND.negation));
  return entries.set('!', entry(KIND.exclamation));
}
