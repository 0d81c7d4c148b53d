import { existsSync, readFileSync, writeFileSync } from 'node:fs';

export function table(head: string[], rows: string[][]): string {
  const rule = head.map((_, column) => (column === 0 ? '---' : '--:'));
  return [head, rule, ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

export const formatValue = (value: number | null) =>
  value === null ? 'none' : value.toLocaleString('en-US', { maximumFractionDigits: 2 });

export const formatShort = (value: number) =>
  value.toLocaleString('en-US', { maximumSignificantDigits: value >= 100 ? 3 : 2 });

export const formatPercent = (share: number) => `${(100 * share).toFixed(3)}%`;

/** What stands between the marks `<!-- name -->` and `<!-- /name -->`. */
export const readSection = (page: string, name: string): string =>
  page.slice(page.indexOf(`<!-- ${name} -->`), page.indexOf(`<!-- /${name} -->`));

/** Puts `text` between the marks `<!-- name -->` and `<!-- /name -->` of the page that has them. */
export function writeSection(pages: URL[], name: string, text: string): void {
  const [open, close] = [`<!-- ${name} -->`, `<!-- /${name} -->`];
  for (const page of pages.filter((url) => existsSync(url))) {
    const old = readFileSync(page, 'utf8');
    const [from, to] = [old.indexOf(open), old.indexOf(close)];
    if (from >= 0 && to > from)
      return writeFileSync(page, `${old.slice(0, from)}${open}\n\n${text}\n\n${old.slice(to)}`);
  }
  throw new Error(`No page has the marks ${open} and ${close}.`);
}
