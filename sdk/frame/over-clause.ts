import type { Expression, WindowDefinition } from './expression.js';

/** A window in SQL, which both engines read and Spark also names the column by. `spell` gives the text of a key. */
export function overClause({ partition, order, frame }: WindowDefinition, spell: (key: Expression) => string): string {
  const sortKeys = order.map(
    (key) => `${spell(key.input)} ${key.descending ? 'DESC' : 'ASC'} NULLS ${key.nullsFirst ? 'FIRST' : 'LAST'}`,
  );
  const clauses = [
    partition.length > 0 && `PARTITION BY ${partition.map(spell).join(', ')}`,
    order.length > 0 && `ORDER BY ${sortKeys.join(', ')}`,
    frame && `${frame.unit} BETWEEN ${bound(frame.start)} AND ${bound(frame.end)}`,
  ];
  return `OVER (${clauses.filter(Boolean).join(' ')})`;
}

function bound(offset: number): string {
  if (offset === 0) return 'CURRENT ROW';
  return `${Number.isFinite(offset) ? Math.abs(offset) : 'UNBOUNDED'} ${offset < 0 ? 'PRECEDING' : 'FOLLOWING'}`;
}
