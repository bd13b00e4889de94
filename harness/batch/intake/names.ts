// What the name of a file tells: who handed it in, for which team, and in which order.

/** `<name>[_LATE]_<user>_<attachment>_<file>`, or with `anon_<code>` for the name and the user. */
export interface CanvasName {
  /** The name of the student or the group, as Canvas squeezes it. */
  readonly name: string;
  /** Absent where grading is anonymous. */
  readonly userId?: string;
  readonly late: boolean;
  /** It grows with time. */
  readonly attachment: number;
  readonly file: string;
}

const ANONYMOUS = /^(LATE_)?(anon_[A-Za-z\d]+)_(?:(\d+)_(.+)|((?:text|link)\.html))$/s;
const FROM_USER_ON = /^(_LATE)?_(\d+)_(?:(\d+)_(.+)|((?:text|link)\.html))$/s;

/**
 * Canvas takes any number out of the middle of a name, but not off its end, and a file may start with one. So there
 * are two readings at most, and nothing further on in the file's name can pass for the uploader.
 */
export function parseCanvasName(text: string, isUser: (id: string) => boolean): CanvasName | undefined {
  const [first, second] = [...text.matchAll(/_/g)].flatMap(({ index }) => {
    const [, late, userId, attachment = 0, file, page] = FROM_USER_ON.exec(text.slice(index)) ?? [];
    const name = text.slice(0, index);
    if (!userId || /_\d+_|_LATE$/.test(name)) return [];
    return [{ name, userId, late: !!late, attachment: Number(attachment), file: `${file ?? page}` }];
  });
  const known = [second, first].find((reading) => reading && isUser(reading.userId));
  if (known) return known;
  const [, late, code, attachment = 0, file, page] = ANONYMOUS.exec(text) ?? [];
  if (code) return { name: code, late: !!late, attachment: Number(attachment), file: `${file ?? page}` };
  // As in team_1: a number so short is hardly an id.
  return first && second && first.userId.length < 3 && second.userId.length >= 3 ? second : first;
}

/** The same for `18`, `Team 018` and `group_18`. */
export function teamKey(name: string): string {
  const words =
    name
      .normalize('NFKC')
      .toLowerCase()
      .match(/[\p{L}\p{M}]+|\d+/gu) ?? [];
  const own = words.filter((word) => !/^(team|group)$/.test(word)).map((word) => word.replace(/^0+(?=\d)/, ''));
  return own.join('-') || words.join('-') || name;
}

/** One way to read a file's name. */
export interface Label {
  /** What follows the assignment's name. */
  readonly text: string;
  /** That text as a team's key. */
  readonly key: string;
  /** 0, or the number that a resubmission gained. */
  readonly version: number;
  /** Whether the name starts with the assignment's. */
  readonly prefixed: boolean;
}

const ENDINGS = /(\.([cm]?[jt]sx?|txt|zip|pdf|py|ipynb|html|docx?))+$/i;

/**
 * The name as it stands, and then without each `-1` that may be a resubmission's. `title` is the assignment's, whose
 * words a name may start with.
 */
export function labelsOf(fileName: string, title: string): [Label, ...Label[]] {
  const words = title.match(/[\p{L}\p{M}]+|\d+/gu) ?? [];
  const prefix = new RegExp(`^(${words.join('[\\W_]*')}(?!\\d)|assignment[\\W_]*\\d(?!\\d))`, 'i');
  const [, stem = '', copy = '0'] = /^(.*?)(?: ?\((\d+)\))?$/s.exec(fileName.replace(ENDINGS, '')) ?? [];
  const label = (text: string, version: string): Label => {
    const rest = text.replace(prefix, '').replace(/^[\s._-]+/, '');
    return { text: rest, key: teamKey(rest), version: Number(version), prefixed: prefix.test(text) };
  };
  const resubmitted = [/^(.+)-([1-9]\d?)()$/s, /^([^.]+)-([1-9]\d?)(\..+)$/s].flatMap((pattern) => {
    const [, before, version = '', after] = pattern.exec(stem) ?? [];
    return before ? [label(before + after, version)] : [];
  });
  return [label(stem, copy), ...resubmitted];
}
