// Where TextBlob cuts text, for both engines. Each pattern means the same in JS and in Java.

import { ABBREVIATIONS, EMOTICONS } from './lexicon.js';

/** A class of what Python calls white space. */
export const SPACE = '[\\t-\\r\\x1c-\\x20\\x85\\xa0\\u1680\\u2000-\\u200a\\u2028\\u2029\\u202f\\u205f\\u3000]';

/** Each is a token, wherever it stands. */
export const QUOTES = `'"“”‘’`;

/** Each is a token at the start or the end of a word. A full stop is one only at the end. */
export const MARKS = ',;:!?()[]{}`@#$^&*+-|=~_';

export const escaped = (text: string): string => text.replace(/[!-/:-@[-`{-~]/g, '\\$&');

/** A word that keeps its full stop, such as "etc.", "U.S." or "Mr.", unless that starts an ellipsis. */
export const ABBREVIATION =
  `(?:${ABBREVIATIONS.map(escaped).join('|')}|(?:[A-Za-z]\\.)+|[A-Z][b-df-hj-np-tv-xz|]+\\.)` +
  `(?!\\.\\.)(?=[.${escaped(MARKS)}]*(?: |$))`;

/** A blank line ends a sentence, though closing marks after it still belong to that sentence. */
export const PARAGRAPH_BREAK = `\\n\\r?\\n(?!${SPACE}*[).!])`;

// A full stop that is a token ends a sentence too, and an emoticon stays within one.
const spread = (face: string): string =>
  [...face].map(escaped).reduce((all, next) => `${all}${all.endsWith('.') ? '(?:(?<! \\.) )?' : ' ?'}${next}`);

/**
 * An emoticon among tokens that have spaces between them. Its tokens become one again, even where the first is the
 * end of a word: so "(page 8)" smiles. The bracket of a "(!)" belongs to no other.
 */
export const SPREAD_EMOTICON = `(?:${EMOTICONS.flatMap(({ faces }) => faces.map(spread)).join('|')})(?= |$)(?!(?<=\\() ! \\))`;
