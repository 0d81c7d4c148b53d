import type { Calendar } from '../cells/calendar.ts';
import { inWords, some } from '../shared/names.ts';
import type { Table } from '../writing/formats.ts';
import { rowTables } from './tables.ts';

const NAMES_SHOWN = 5;

interface FactoryPlan {
  readonly orders: readonly { accepted: boolean }[];
  readonly batches: readonly { product: string; start: number }[];
}

/** An entry's id, or the ids and the period that tell its row, in the order of their columns. */
type Labels = readonly string[];

/** How one decision differs between two plans. */
export interface Change {
  /** The plan's list, such as `orders`. */
  readonly list: string;
  /** Its yes-or-no column, such as `accepted`, or the list again if its rows are the decisions. */
  readonly decision: string;
  /** The entries for which it holds in the later plan alone, and in the earlier one alone. */
  readonly begins: readonly Labels[];
  readonly ends: readonly Labels[];
}

/** How the discrete decisions of two plans differ. */
export function changesOf(before: object, after: object, calendar?: Calendar): Change[] {
  const tables = inBrief([before, after]).map((plan) => rowTables(plan, calendar));
  const [old, now] = tables.map(decisionsOf);
  const only = (here = new Map<string, Labels>(), there = new Map<string, Labels>()) =>
    [...here].flatMap(([key, labels]) => (there.has(key) ? [] : [labels]));
  const changes = [...new Set([...old.keys(), ...now.keys()])]
    .map((decision) => ({
      list: tables[1].find(({ header }) => header.includes(decision))?.name ?? decision,
      decision,
      begins: only(now.get(decision), old.get(decision)),
      ends: only(old.get(decision), now.get(decision)),
    }))
    .filter(({ begins, ends }) => begins.length + ends.length > 0);
  // That customers move goes without saying where sites open or close.
  const sitesChange = changes.some(({ list }) => list === 'facilities');
  return changes.filter(({ decision }) => !sitesChange || decision !== 'assignments');
}

/** The same in brief, such as `accepted +A-101, -A-104; setup +3`. Nothing if only amounts differ. */
export function describeChanges(before: object, after: object, calendar?: Calendar): string | undefined {
  const told = changesOf(before, after, calendar).map(({ decision, begins, ends }) => {
    const names = [...begins.map((one) => `+${one.join('/')}`), ...ends.map((one) => `-${one.join('/')}`)];
    return `${inWords(decision)} ${some(names, NAMES_SHOWN)}`;
  });
  return told.join('; ') || undefined;
}

/** In a factory one order moves many batches, so those are named only where the orders stay. */
function inBrief(plans: readonly object[]): readonly object[] {
  if (!plans.every((plan) => 'loads' in plan && 'batches' in plan)) return plans;
  const [old, now] = plans as unknown as FactoryPlan[];
  const ordersChange = old.orders.some(({ accepted }, k) => accepted !== now.orders[k].accepted);
  return [old, now].map(({ orders, batches }) =>
    ordersChange
      ? { orders }
      : { batches: batches.map(({ product, start }) => ({ product, period: start })) },
  );
}

/** For each yes-or-no column, the rows that say yes; for a table that pairs ids, its pairs. */
function decisionsOf(tables: readonly Table[]): Map<string, Map<string, Labels>> {
  const decisions = new Map<string, Map<string, Labels>>();
  const add = (decision: string, labels: Labels) =>
    decisions.set(
      decision,
      (decisions.get(decision) ?? new Map<string, Labels>()).set(labels.join('/'), labels),
    );
  for (const { name, header, rows } of tables) {
    const id = header.indexOf('id');
    const hasOwnIds = id >= 0 && new Set(rows.map((row) => row[id])).size === rows.length;
    for (const row of rows) {
      const labels = row
        .filter((value, k) => typeof value === 'string' || header[k] === 'period')
        .map(String);
      const own = hasOwnIds ? [String(row[id])] : labels;
      for (const [k, column] of header.entries()) if (row[k] === true) add(column, own);
      const ids = row.filter((value, k) => typeof value === 'string' && header[k] !== 'period');
      if (ids.length > 1 || name === 'batches') add(name, labels);
    }
  }
  return decisions;
}
