import { YesNo } from '../controls/grid.tsx';
import type { Section } from '../desk/output/compare.ts';
import { forgetScenario, openScenario } from '../state/solving.ts';

export interface Column {
  readonly id: string;
  readonly name: string;
  readonly isKept: boolean;
}

export function Comparison({
  columns,
  sections,
}: {
  columns: readonly Column[];
  sections: readonly Section[];
}) {
  return (
    <div class="card flush comparison" role="region" aria-label="Comparison" tabIndex={0}>
      <table>
        <thead>
          <tr>
            <td />
            {columns.map(({ id, name, isKept }) => (
              <th key={id} scope="col">
                {name}
                {isKept ? <Actions id={id} name={name} /> : <small>Not kept</small>}
              </th>
            ))}
          </tr>
        </thead>
        {sections.map(({ title, rows, more = 0 }) => (
          <tbody key={title}>
            <tr>
              <th class="section" scope="rowgroup" colSpan={columns.length + 1}>
                {title}
                {more > 0 && ` (the first ${rows.length} of ${(rows.length + more).toLocaleString('en')})`}
              </th>
            </tr>
            {rows.map(({ label, values }) => (
              <tr key={label}>
                <th scope="row">{label}</th>
                {values.map((value, k) => (
                  <td key={k} class={value === values[0] ? '' : 'differs'}>
                    {typeof value === 'boolean' ? <YesNo value={value} /> : value || '–'}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        ))}
      </table>
    </div>
  );
}

function Actions({ id, name }: Pick<Column, 'id' | 'name'>) {
  return (
    <small>
      <button class="link" aria-label={`Open ${name}`} onClick={() => openScenario(id)}>
        Open
      </button>
      <button
        class="link"
        aria-label={`Delete ${name}`}
        onClick={() => confirm(`Delete “${name}”?`) && forgetScenario(id)}
      >
        Delete
      </button>
    </small>
  );
}
