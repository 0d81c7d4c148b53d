import { FileButtons } from '../controls/files.tsx';
import type { Form } from '../desk/input/form.ts';
import { openExample } from '../state/solving.ts';
import { labelOf } from '../work/words.ts';

/** Says which tables the question can take. */
export function NoFiles({ form: { name, tables, can } }: { form: Form }) {
  return (
    <section class="card no-files">
      <div class="dropzone tall">
        <h2>Drop your files here</h2>
        <p class="quiet">
          CSV files, workbooks or a folder of them, as your system exports them. The columns can have any
          names.
        </p>
        <div class="row">
          <FileButtons verb="Choose" />
          <button class="button" onClick={() => openExample(name)}>
            See an example
          </button>
        </div>
      </div>
      {(tables.length > 0 || can.sales) && <h3>Tables that it can read. You seldom need them all.</h3>}
      <dl class="definitions">
        {can.sales && (
          <div>
            <dt>Past sales</dt>
            <dd>a row for each sale, with its date and quantity</dd>
          </div>
        )}
        {tables.map((table) => (
          <div key={table.name}>
            <dt>{labelOf(table.name)}</dt>
            <dd>{table.columns.map(labelOf).join(', ').toLowerCase()}</dd>
          </div>
        ))}
      </dl>
    </section>
  );
}
