// A report as data. Our page is drawn from it, and an app may lay it out itself.
import { describeHoldout } from '@demandflex/tables/internal';
import type { DrawnChart, ReportInput } from './input.ts';
import { causesTable, decisionsOf, describeDeclined } from './sections/declined.ts';
import { decisionInWords, headline } from './sections/headline.ts';
import { readingOf } from './sections/reading.ts';
import { tablesOf, type ReportTable } from './sections/tables.ts';
import { tilesOf, type Tile } from './sections/tiles.ts';
import { withDatesInWords } from './wording/dates.ts';
import { formatAmount, formatExactly } from './wording/numbers.ts';
import { formatQuote } from './wording/quote.ts';
import { describeMethod, objectiveTitle, plainVerdict } from './wording/verdict.ts';

/** All is plain text, but for each chart's `svg`. */
export interface ReportContent {
  model: string;
  headline: string;
  /** The verdict, what was declined, and whatever else was asked. */
  lines: string[];
  /** What was solved, in one line. `read` tells all of it, and `doubts` what is unsure. */
  source: string;
  read: string[];
  doubts: string[];
  warnings: string[];
  tiles: Tile[];
  /** That of the search, if there is one, is the last. */
  charts: DrawnChart[];
  tables: ReportTable[];
  /** How it was solved, for the very end. */
  method: string;
}

export async function reportContent(input: ReportInput): Promise<ReportContent> {
  const { drawFigures } = await import('./drawing.ts');
  const { result, calendar, quote, sweep } = input;
  const dated = (text: string) => withDatesInWords(text, calendar);
  const decisions = sweep ? undefined : decisionsOf(input);
  const shown = sweep?.points.find(({ objective }) => objective !== null && objective === result.objective);
  const lead =
    sweep && shown
      ? `The plan shown is that with ${sweep.field} at ${formatExactly(shown.value)}. ${decisionInWords(input)}. `
      : '';
  const title = headline(input);
  const verdict = dated(plainVerdict(result, objectiveTitle(input), calendar));
  return {
    model: result.model,
    headline: title,
    lines: [
      lead + (verdict.startsWith(`${title}. `) ? verdict.slice(title.length + 2) : verdict),
      ...describeDeclined(decisions),
      describeHoldout(result, formatAmount),
      quote &&
        dated(
          formatQuote(quote, calendar)
            .map((line) => line.trim())
            .join(' '),
        ),
    ].filter((line) => line !== undefined),
    ...readingOf(input),
    warnings: result.warnings,
    tiles: tilesOf(input),
    charts: await drawFigures(input),
    tables: [...causesTable(decisions), ...tablesOf(input)],
    method: describeMethod([result], input.model),
  };
}
