import { decisionColumn, rowTables, type Table } from '@demandflex/tables/internal';
import type { Run } from '../runs.ts';
import { partsOf } from './content.ts';

/** For each list of yes-or-no decisions, the entries on which the plans disagree. One that a plan lacks is a no. */
export function differences(runs: readonly Run[]) {
  const plans = runs.map((run) =>
    partsOf(run).flatMap(({ group, result, calendar }) =>
      rowTables(result?.plan ?? {}, calendar)
        .filter((table) => decisionColumn(table) >= 0)
        .map((table) => ({ ...table, group })),
    ),
  );
  const lists = new Map(plans.flat().map((table) => [table.name, table.header[decisionColumn(table)]]));
  return [...lists].flatMap(([list, decision]) => {
    const chosen = plans.map(
      (tables) => new Set(tables.filter(({ name }) => name === list).flatMap(chosenIn)),
    );
    const entries = [...new Set(chosen.flatMap((names) => [...names]))]
      .map((name) => ({ name, chosen: chosen.map((names) => names.has(name)) }))
      .filter((entry) => entry.chosen.includes(false));
    return entries.length > 0 ? { list, decision, entries } : [];
  });
}

/** A row goes by its first column, by its period if that comes before the decision, and by its group. */
function chosenIn(table: Table & { group: string | undefined }): string[] {
  const decision = decisionColumn(table);
  const naming = table.header.flatMap((title, k) =>
    k === 0 || (title === 'period' && k < decision) ? [k] : [],
  );
  const ending = table.group === undefined ? '' : ` (${table.group})`;
  return table.rows.filter((row) => row[decision]).map((row) => naming.map((k) => row[k]).join(' ') + ending);
}
