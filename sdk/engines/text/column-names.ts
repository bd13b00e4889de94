const loosely = (name: string): string => name.toLowerCase().replace(/[\s_-]+/g, '');

/** Those of a file's names that mean `name`: in any letter case, or failing that, as "Sales Rank" means `salesRank`. */
export function spellingsOf(name: string, names: Iterable<string>): string[] {
  const close = [...names].filter((other) => loosely(other) === loosely(name));
  const same = close.filter((other) => other.toLowerCase() === name.toLowerCase());
  return same.length > 0 ? same : close;
}
