import { useState } from 'preact/hooks';
import { Grid } from '../controls/grid.tsx';
import { Tabs } from '../controls/tabs.tsx';
import type { AnswerView } from '../desk/output/present.ts';
import { tryOut } from '../state/solving.ts';
import { form, work } from '../state/state.ts';
import { forcingOf, withForcing } from '../work/edits.ts';

export function PlanTables({ answer }: { answer: AnswerView }) {
  const forcible = form.value?.forcible?.name;
  const isForcible = ({ list }: { list?: string | undefined }) => list !== undefined && list === forcible;
  // The decisions go first. A tab is known by its name, since the next plan may have other tables.
  const tables =
    answer.kind === 'sweep'
      ? answer.tables
      : answer.tables.toSorted((a, b) => Number(isForcible(b)) - Number(isForcible(a)));
  const [picked, pick] = useState<string>();
  const selected = Math.max(
    0,
    tables.findIndex(({ name }) => name === picked),
  );
  const table = tables[selected];
  const forcing = {
    title: 'Force',
    of: ({ cells }: { cells: readonly unknown[] }) => <Force id={String(cells[0])} />,
  };
  return (
    <section class="card flush" aria-label="The plan in tables">
      <Tabs
        label="Tables of the plan"
        tabs={tables.map(({ name }) => name)}
        selected={selected}
        onSelect={(k) => pick(tables[k].name)}
      >
        {table.note && <p class="quiet note">{table.note}</p>}
        <Grid
          key={table.name}
          name={table.name}
          source={table.key}
          headers={table.header}
          actions={isForcible(table) ? forcing : undefined}
        />
      </Tabs>
    </section>
  );
}

function Force({ id }: { id: string }) {
  const { read } = work.value;
  const now = forcingOf(read, id);
  return (
    <span class="segments">
      {(['in', 'out'] as const).map((side) => (
        <button
          key={side}
          aria-label={`Force ${id} ${side}`}
          aria-pressed={now === side}
          onClick={() => tryOut({ read: withForcing(read, id, now === side ? undefined : side) })}
        >
          {side}
        </button>
      ))}
    </span>
  );
}
