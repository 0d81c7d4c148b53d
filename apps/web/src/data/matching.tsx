// Which table a sheet holds, and which of its columns gives each field.
import { useState } from 'preact/hooks';
import { SelectField } from '../controls/fields.tsx';
import type { SheetView } from '../desk/input/read-view.ts';
import { editRead } from '../state/actions.ts';
import { work } from '../state/state.ts';
import { withLongitudesWest, withMatch, withTable } from '../work/edits.ts';
import { labelOf } from '../work/words.ts';

const FORMS = {
  rows: '',
  matrix: ', as a matrix',
  'named-values': '',
  other: 'No table of its own',
};

export function Matching({ sheet, tableNames }: { sheet: SheetView; tableNames: readonly string[] }) {
  const [showsAll, showAll] = useState(false);
  const { read } = work.value;
  const { name } = sheet;
  const said = Object.entries(read.tables ?? {}).find(([, names]) => [names].flat().includes(name))?.[0];
  const headers = [...new Set(sheet.headers.filter(Boolean))];
  // A list of places gives two tables, which share its names and coordinates.
  const fields = sheet.matches
    .flatMap(({ table, fields }) => fields.map((field) => ({ ...field, table })))
    .filter((one, k, all) => {
      const same = all.flatMap((other, at) => (other.name === one.name ? at : []));
      return k === (same.find((at) => all[at].column >= 0) ?? same[0]);
    });
  const idle = fields.filter(({ column, isMissing }) => column < 0 && !isMissing);
  const longitudes = sheet.headers[fields.find((one) => one.name === 'longitude')?.column ?? -1];
  const found = sheet.tables.map(labelOf).join(' and ') + FORMS[sheet.form];
  return (
    <div class="matching">
      <div class="matches">
        <SelectField
          label="This table holds"
          value={said}
          none={said === undefined ? found : 'Tell from its columns'}
          choices={tableNames.map((table) => [table, labelOf(table)] as const)}
          onChange={(table = '') => editRead(withTable(read, name, table))}
        />
        {fields
          .filter((field) => showsAll || !idle.includes(field))
          .map(({ table, name: field, description, column, isMissing }) => (
            <SelectField
              key={field}
              label={labelOf(field)}
              hint={showsAll ? description : undefined}
              fault={isMissing ? 'Choose its column' : undefined}
              value={sheet.headers[column]}
              none="No column"
              choices={headers}
              onChange={(header = '') => editRead(withMatch(read, { table, field, header, headers }))}
            />
          ))}
      </div>
      <div class="links">
        {idle.length > 0 && (
          <button class="link" aria-expanded={showsAll} onClick={() => showAll(!showsAll)}>
            {showsAll ? 'Show only the fields in use' : `Match more fields (${idle.length})`}
          </button>
        )}
        {longitudes && read.compute?.longitude === undefined && (
          <button
            class="link"
            title="For American places with no minus sign"
            onClick={() => editRead(withLongitudesWest(read, longitudes))}
          >
            Count longitudes west
          </button>
        )}
      </div>
    </div>
  );
}
