// A plan's yes-or-no decisions about demand, in the same terms for every model.
import { fits } from '@demandflex/core/internal';
import { rowsOf, type Solved } from '../input.ts';

export interface Choice {
  readonly id: string;
  readonly chosen: boolean;
  /** The revenue that it brings if it is served whole. It is unknown where the plan sets the price or the size. */
  readonly worth: number | undefined;
  /** Its size, in units of demand or of capacity. */
  readonly units: number | undefined;
  /** What is not served of those two, if it is chosen but served only in part. */
  readonly rest?: Pick<Choice, 'worth' | 'units'>;
}

/** The words for one list. */
export interface ChoiceWords {
  readonly list: string;
  /** The plan's yes-or-no column, which is also the word for those chosen. */
  readonly column: string;
  readonly verb: string;
  readonly declined: string;
}

const LISTS: readonly ChoiceWords[] = [
  { list: 'orders', column: 'accepted', verb: 'accept', declined: 'declined' },
  { list: 'items', column: 'selected', verb: 'take', declined: 'left out' },
  { list: 'markets', column: 'selected', verb: 'serve', declined: 'not served' },
  { list: 'products', column: 'selected', verb: 'list', declined: 'not listed' },
  { list: 'customers', column: 'served', verb: 'serve', declined: 'not served' },
  { list: 'demands', column: 'served', verb: 'serve', declined: 'not served' },
];

type Fields = Record<string, unknown>;

export const numberIn = (...values: unknown[]): number | undefined =>
  values.find((value) => typeof value === 'number');

/** The problem's entries of a list, in the order of the plan's rows. */
export const entriesOf = ({ problem }: Solved, list: string): Fields[] =>
  (problem as Record<string, Fields[] | undefined>)[list] ?? [];

/** Nothing for a model that serves all its demand. */
export function choicesOf(input: Solved): (ChoiceWords & { entries: Choice[] }) | undefined {
  const words = LISTS.find(({ list, column }) => rowsOf<Fields>(input, list).at(0)?.[column] !== undefined);
  if (!words) return undefined;
  const given = entriesOf(input, words.list);
  const entries = rowsOf<Fields>(input, words.list).map((row, index): Choice => {
    const choice = { id: String(row.id), chosen: row[words.column] === true };
    const entry = given[index] ?? {};
    if ('effort' in row || 'intercept' in entry) return { ...choice, worth: undefined, units: undefined };
    const all = { ...row, ...entry };
    const units = numberIn(
      row.quantity,
      row.mean,
      row.expectedDemand,
      row.weight,
      all.demandRate,
      all.mean,
      all.demand,
    );
    const price = numberIn(all.price);
    const sales = price === undefined || units === undefined ? undefined : price * units;
    const whole = { ...choice, worth: numberIn(row.value, entry.revenue, sales), units };
    return { ...whole, ...(choice.chosen && restOf(whole, row)) };
  });
  return { ...words, entries };
}

function restOf({ worth, units }: Choice, row: Fields): Pick<Choice, 'rest'> {
  const [delivered, revenue] = [numberIn(row.delivered), numberIn(row.revenue)];
  const share = numberIn(row.share) ?? (delivered !== undefined && units ? delivered / units : 1);
  if (fits(1, share)) return {};
  return {
    rest: { worth: worth && worth - (revenue ?? worth * share), units: units && units * (1 - share) },
  };
}
