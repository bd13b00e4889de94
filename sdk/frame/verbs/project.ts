import { type Attribute, copyOf, type Expression, newAttribute, type Resolved, referenceTo } from '../expression.js';
import { outputName } from '../label.js';
import type { Plan, Project } from '../plan.js';

/** An output column, and how it is computed. */
export interface Projection {
  readonly attribute: Attribute;
  readonly value: Resolved;
}

export function project(input: Plan, projections: readonly Projection[]): Project {
  return {
    kind: 'project',
    input,
    output: projections.map(({ attribute }) => attribute),
    expressions: projections.map(({ value }) => value),
  };
}

/** Passes a column through as the very same attribute. */
export function keep(attribute: Attribute): Projection {
  return { attribute, value: referenceTo(attribute) };
}

/** Passes a column through as a new attribute, so that the two sides of a later join can be told apart. */
export function copy(attribute: Attribute): Projection {
  return { attribute: copyOf(attribute), value: referenceTo(attribute) };
}

export function computed(name: string, value: Resolved): Projection {
  return { attribute: newAttribute({ name, type: value.type }), value };
}

/** The output column for what the user wrote, named as Spark names it. */
export function projectionOf(written: Expression, value: Resolved): Projection {
  const source = value.kind === 'reference' ? value.attribute : undefined;
  if (source && (written.kind === 'name' || written.kind === 'reference')) return copy(source);
  const name = written.kind === 'name' ? (written.name.split('.').at(-1) as string) : outputName(written);
  const categories = (written.kind === 'alias' ? written.categories : undefined) ?? source?.categories;
  return { attribute: newAttribute({ name, type: value.type, categories }), value };
}
