/** A reader's table, as rows, with all that the reader said and skipped. */
export async function reading(read, paths, { skip = false } = {}) {
  const [notices, badRows] = [[], []];
  const frame = await read(paths, {
    onNotice: (notice) => notices.push(notice),
    onBadRow: skip ? (row) => badRows.push(row) : undefined,
  });
  return { rows: await frame.collect(), notices, badRows };
}
