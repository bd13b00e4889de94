import { afterAll } from 'vitest';
import { getSession } from '../../sdk/index.js';

afterAll(() => getSession().close());
