// The README's table, drawn from the benchmarks page so that the two cannot differ.
import { readSection, table } from '../markdown.ts';
import { SUITES } from './cases.ts';

/** Each suite's warm, cold and worst speed-up, the best suite first. */
export function headlineOf(page: string): string {
  const rows = Object.entries(SUITES).map(([name, { title }]) => {
    const section = readSection(page, name);
    const figures = /Geometric mean \*\*(\S+)\*\*, or (\S+) cold, and (\S+) at worst/.exec(section);
    const remark = section.includes('We prove all but') ? ' (not all proven)' : '';
    return figures ? [title + remark, ...figures.slice(1)] : [`${title} (no peer was run)`, '', '', ''];
  });
  const warm = (row: string[]) => parseFloat(row[1].replaceAll(',', '')) || 0;
  rows.sort((a, b) => warm(b) - warm(a));
  return table(['Problems', 'Warm', 'Cold', 'Worst warm run'], rows);
}
