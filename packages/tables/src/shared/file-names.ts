// A file's name may be a path of any system, and is never looked up.

/** `in/orders.csv` as `orders.csv`. */
export const baseName = (file: string): string => file.replace(/^.*[/\\]/s, '');

/** `in/orders.csv` as `.csv`. */
export const endingOf = (file: string): string => /(?<=.)\.[^.]*$/s.exec(baseName(file))?.[0] ?? '';

/** `in/orders.csv` as `orders`. */
export const stemOf = (file: string): string => baseName(file.slice(0, file.length - endingOf(file).length));

/** The file that holds another table of `plan.csv`: `plan.periods.csv`. */
export function siblingName(file: string, table: string): string {
  const ending = endingOf(file);
  return `${file.slice(0, file.length - ending.length)}.${table}${ending}`;
}

/** Those of a folder's files that the folder stands for, in the order in which they are read. */
export const tablesInFolder = (names: readonly string[]): string[] =>
  names.filter((name) => /^[^.~].*\.(csv|tsv|xlsx)$/i.test(name)).sort();
