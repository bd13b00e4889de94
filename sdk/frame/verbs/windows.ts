import { referenceTo, rewrite } from '../expression.js';
import type { Plan } from '../plan.js';
import { computed, keep, type Projection, project } from './project.js';

/** As `project`, with the window functions in a step of their own: no engine takes one inside a lambda. */
export function projectWithWindows(input: Plan, projections: readonly Projection[]): Plan {
  const windows: Projection[] = [];
  const rest = projections.map(({ attribute, value }) => ({
    attribute,
    value: rewrite(value, (part) => {
      if (part.kind !== 'call' || part.fn.role !== 'window') return undefined;
      const window = computed(part.fn.name, part);
      windows.push(window);
      return referenceTo(window.attribute);
    }),
  }));
  if (windows.length === 0) return project(input, projections);
  return project(project(input, [...input.output.map(keep), ...windows]), rest);
}
