export { type Author, type AuthorClass, authorClasses, authors } from './authors.js';
export { readBookFiles, readProductFiles, readReviewFiles } from './read.js';
export type { BookRow, ProductRow, ReviewRow } from './rows.js';
export { type Season, seasonality } from './seasonality.js';
export { type ProductSentiment, sentiment } from './sentiment.js';
export { type RatedProduct, topRated } from './top-rated.js';
export { type Trend, trends } from './trends.js';
export { type WordCount, words } from './words.js';
