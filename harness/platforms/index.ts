import { gradescope } from './gradescope.js';
import type { Platform } from './platform.js';
import { prairielearn } from './prairielearn.js';

export const PLATFORMS = { gradescope, prairielearn } satisfies Record<string, Platform>;
