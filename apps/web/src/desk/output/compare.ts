// Runs side by side: a column for each, and a row for each figure, input or decision.
import { formatAmount, reportTiles } from '@demandflex/report/internal';
import { singleValues, some } from '@demandflex/tables/internal';
import { labelOf } from '../../work/words.ts';
import { runOf, type Run } from '../runs.ts';
import { contentOf, partsOf, reportInputOf } from './content.ts';
import { differences } from './differences.ts';
import { aligned, differingInputs, type Facts } from './inputs.ts';

const DECISIONS_SHOWN = 100;
const GROUPS_NAMED = 3;

export interface Section {
  readonly title: string;
  readonly rows: readonly { readonly label: string; readonly values: readonly (string | boolean)[] }[];
  /** How many more rows there are. */
  readonly more?: number;
}

export async function compare(ids: readonly string[]): Promise<Section[]> {
  const runs = await Promise.all(ids.map(runOf));
  return [
    { title: 'Outcome', rows: aligned(await Promise.all(runs.map(outcomeOf))) },
    { title: 'Inputs that differ', rows: differingInputs(runs.map(({ work }) => work)) },
    ...differences(runs).map(({ list, decision, entries }) => ({
      title: `${labelOf(list)} that differ: ${labelOf(decision).toLowerCase()}`,
      rows: entries.slice(0, DECISIONS_SHOWN).map(({ name, chosen }) => ({ label: name, values: chosen })),
      more: Math.max(0, entries.length - DECISIONS_SHOWN),
    })),
    {
      title: 'The money',
      rows: aligned(runs.map(moneyOf)).filter(({ values }) => values.some((value) => value !== '0')),
    },
  ].filter(({ rows }) => rows.length > 0);
}

async function outcomeOf(run: Run): Promise<Facts> {
  const tiles = 'groups' in run ? (await contentOf(run)).tiles : reportTiles(await reportInputOf(run));
  if (tiles.length === 0) return [['Plan', 'none']];
  // A total that lacks a group must not pass for the whole.
  const unplanned = partsOf(run).flatMap(({ group, result }) => (result?.plan ? [] : (group ?? [])));
  return unplanned.length > 0 ? [...tiles, ['Left out, with no plan', some(unplanned, GROUPS_NAMED)]] : tiles;
}

/** The parts of the objective, summed over the groups. */
function moneyOf(run: Run): Facts {
  const sums = new Map<string, number>();
  for (const { result } of partsOf(run))
    for (const [name, value] of singleValues(result?.plan?.breakdown ?? {}))
      sums.set(name, (sums.get(name) ?? 0) + Number(value));
  return [...sums].map(([name, sum]) => [labelOf(name), formatAmount(sum)]);
}
