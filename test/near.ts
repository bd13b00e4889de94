import { expect } from 'vitest';

/** `expected`, with each fraction in it replaced by a matcher that allows for rounding. */
export function near(expected, tolerance = 1e-12) {
  if (Array.isArray(expected)) return expected.map((item) => near(item, tolerance));
  if (typeof expected === 'object' && expected !== null) {
    return Object.fromEntries(Object.entries(expected).map(([key, item]) => [key, near(item, tolerance)]));
  }
  if (!Number.isFinite(expected)) return expected;
  const margin = tolerance * Math.max(1, Math.abs(expected));
  return expect.toSatisfy(
    (actual) => typeof actual === 'number' && Math.abs(actual - expected) <= margin,
    `near ${expected}`,
  );
}
