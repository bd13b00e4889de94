import { vi } from 'vitest';

/** What an action writes with console.log. */
export async function printed(action) {
  const log = vi.spyOn(console, 'log').mockImplementation(() => {});
  try {
    await action();
    return log.mock.calls.map(([text]) => text).join('\n');
  } finally {
    log.mockRestore();
  }
}
