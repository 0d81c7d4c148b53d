import type { Explanation, Progress, Result, RuleOfThumb, ServeAll } from '@demandflex/core';
import type { Model } from '@demandflex/core/internal';
import type { Calendar, Finding, HistoryCheck, Summary, Table } from '@demandflex/tables';
import type { Quoted } from './wording/quote.ts';

/** A solved problem, and whatever else is known of it. */
export interface Solved {
  problem: unknown;
  /** The result of any model. After `checkAgainstHistory`, its score on the buckets held out is shown too. */
  result: Result<{ breakdown: object }> & HistoryCheck;
  /** Adds each decision's break-even, and the gain over serving everything. */
  explanation?: Explanation<unknown> | undefined;
  /** What `onProgress` was given, in order. It adds a chart of a search that took half a second or more. */
  progress?: readonly Progress[] | undefined;
  /** Names the periods by their dates. `readProblem` of `@demandflex/tables` gives it. */
  calendar?: Calendar | undefined;
  /** Columns of the user's own, such as the customer, to show beside the plan's rows. `readProblem` gives them. */
  kept?: readonly Table[] | undefined;
  /** Adds what was read: files, filters, costs and rows left out. `readProblem` gives it. */
  summary?: Summary | undefined;
  /** The doubts of that reading, shown with it. */
  notes?: readonly Finding[] | undefined;
}

/** A chart, ready to be placed in a page. All but `svg` is plain text. */
export interface DrawnChart {
  title: string;
  /** How to read it, or what it leaves out. */
  note?: string | undefined;
  /** The CSS colour of each series, by name. */
  legend: Record<string, string>;
  /** The markup of one `<svg>` element. */
  svg: string;
}

/** The title of the one chart that is about the solving, and not about the plan. */
export const SEARCH_TITLE = 'The search';

export interface SweepPoint {
  value: number;
  /** The result's own, or from `sweepOf` its proof in words. */
  status: string;
  objective: number | null;
  /** How the decisions differ from those at the point before. */
  change?: string;
  /** The mean profit of all scenarios, for a plan that has scenarios. */
  readonly expectedProfit?: number;
  /** The mean profit of the worst of them. */
  readonly tailProfit?: number;
}

/** What our own apps know beyond `Solved`. */
export interface ReportInput extends Solved {
  /** It prices the plan's neighbours, for the charts in what-if.ts. */
  model?: Model;
  /** Where the problem came from, if no `summary` tells. */
  files?: readonly string[];
  serveAll?: ServeAll | null;
  rulesOfThumb?: readonly RuleOfThumb[];
  quote?: Quoted;
  /** As `sweepOf` words it. */
  sweep?: { field: string; points: readonly SweepPoint[] };
  /** Ends the note under a table that is cut short, with the app's own way to get the rest. */
  whereAllRowsAre?: string;
}

/** The rows that the plan holds under the first of these names that it has. */
export function rowsOf<Row>({ result }: ReportInput, ...names: string[]): Row[] {
  const plan = (result.plan ?? {}) as Record<string, unknown>;
  return (names.map((name) => plan[name]).find(Array.isArray) ?? []) as Row[];
}

export const distanceUnitOf = ({ result }: ReportInput): string | undefined =>
  (result.plan as { distanceUnit?: string } | null)?.distanceUnit;
