/** For a line, or for a record that spans lines. It also bounds how far a quote that never closes is followed. */
export const MAX_RECORD_BYTES = 16_000_000;

export const MAX_JSON_DEPTH = 1000;

/** How much of a file's start is looked at to tell its form. */
export const HEAD_BYTES = 1 << 20;

/** How many records may stand above a CSV header. */
export const MOST_TITLE_ROWS = 50;
