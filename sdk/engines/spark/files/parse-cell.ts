import {
  arrayOf,
  type DataType,
  isIntegral,
  isScalar,
  isTemporal,
  mapInnerTypes,
  type ScalarType,
  sameType,
} from '../../../frame/data-type.js';
import { once, quoteText } from '../../../frame/functions/spark-spelling.js';
import { withoutVectors } from '../../../frame/functions/vector.js';
import { castSql, mapParts } from '../casts.js';
import { sqlType } from '../types.js';
import { parseJson } from './parse-json.js';
import { isFilled } from './text-rows.js';

/** What a cell must be. Spark's cast alone would read 1.5 as an int, 1f as a number and 2020 as a date. */
function spelling(type: ScalarType): string {
  if (isIntegral(type)) return String.raw`([+-]?\d+)(?:\.0*)?`;
  if (isTemporal(type)) return String.raw`(\d{4}-\d\d?-\d\d?(?:[ T].*?)?)`;
  if (type === 'boolean') return String.raw`(\w+)`;
  // Read from JSON as text, NaN and Infinity gain quotes.
  return String.raw`(?i)(?:"(?=nan|-?inf))?([+-]?(?:[\d.]+(?:e[+-]?\d+)?|nan|inf|infinity))(?:(?<=[nfy])")?`;
}

/** SQL that reads a cell's text as the type, and gives `misfit` where it cannot. A blank cell is null, unless it is a string. */
export function parseCell(text: string, type: DataType, misfit: string): string {
  if (type === 'string') return text;
  if (isScalar(type)) {
    const checked = `regexp_extract(${text}, ${quoteText(String.raw`^\s*${spelling(type)}\s*$`)}, 1)`;
    return `CASE WHEN ${isFilled(text)} THEN coalesce(try_cast(${checked} AS ${sqlType(type)}), ${misfit}) END`;
  }
  const convert = (part: string, from: DataType, to: DataType): string => {
    if (sameType(from, to)) return part;
    if (to === 'vector') return castSql(convert(part, from, arrayOf('double')), arrayOf('double'), to);
    return from === 'string' ? once(part, (cell) => parseCell(cell, to, misfit)) : mapParts(part, from, to, convert);
  };
  const texts = ofTexts(withoutVectors(type));
  return convert(`CASE WHEN ${isFilled(text)} THEN ${parseJson(text, texts, misfit)} END`, texts, type);
}

/** The same shape, with text in place of every scalar. */
function ofTexts(type: DataType): DataType {
  return typeof type === 'string' ? 'string' : mapInnerTypes(type, ofTexts);
}
