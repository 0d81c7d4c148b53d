// For each kind of step: its inputs, and what they add to the options.
import type { Condition, ReadOptions } from '@demandflex/tables';
import type { FunctionComponent } from 'preact';
import { useEffect, useId, useState } from 'preact/hooks';
import { Field, Options, type Choices } from '../controls/fields.tsx';
import type { SheetView } from '../desk/input/read-view.ts';
import { desk } from '../state/desk.ts';
import { withEntry } from '../work/edits.ts';
import { OPERATOR_WORDS } from '../work/words.ts';

type Sheets = readonly SheetView[];

interface StepForm {
  readonly help: string;
  readonly Inputs: FunctionComponent<{ sheets: Sheets }>;
  add(read: ReadOptions, text: (name: string) => string, sheets: Sheets): ReadOptions;
}

export type StepKind = keyof typeof STEP_FORMS;

const unique = (names: readonly string[]) => [...new Set(names.filter(Boolean))];
const headersOf = (sheets: Sheets) =>
  unique(sheets.flatMap(({ form, headers }) => (form === 'matrix' ? [] : headers)));

const ColumnInput: StepForm['Inputs'] = ({ sheets }) => (
  <Pick name="column" label="Column" choices={headersOf(sheets)} />
);

export const STEP_FORMS = {
  where: {
    help: 'Keeps the rows that meet it. Several “is” filters on one column are alternatives. Write dates as 2026-03-31.',
    Inputs: FilterInputs,
    add: ({ where = [] }, text) => ({
      where: [
        ...where,
        { column: text('column'), operator: text('operator') as Condition['operator'], value: text('value') },
      ],
    }),
  },
  lookup: {
    help: 'Gives each row the columns of the row in another table that has the same key.',
    Inputs: LookupInputs,
    add({ lookup = [] }, text, sheets) {
      const { file, tab } = sheets[Number(text('table'))];
      const [column, key] = [text('column'), text('key')];
      return { lookup: [...lookup, { file, sheet: tab, column, key: key === column ? undefined : key }] };
    },
  },
  compute: {
    help: 'Use + − * /, min, max, abs, round and ifblank. A header with spaces goes in brackets.',
    Inputs: ({ sheets }) => (
      <>
        <Type
          name="field"
          label="Field or new column"
          required
          offered={unique(
            sheets.flatMap(({ matches }) => matches.flatMap(({ fields }) => fields.map(({ name }) => name))),
          )}
        />
        <Type name="formula" label="Equals" required placeholder="[List price] * (1 - Discount)" />
      </>
    ),
    add: ({ compute }, text) => ({ compute: withEntry(compute, text('field'), text('formula')) }),
  },
  fillDown: {
    help: 'A blank in this column takes the value above it.',
    Inputs: ColumnInput,
    add: ({ fillDown = [] }, text) => ({ fillDown: unique([...fillDown, text('column')]) }),
  },
  netBy: {
    help: 'Takes each negative quantity off earlier lines that have the same value in this column, such as the customer.',
    Inputs: ColumnInput,
    add: ({ netBy = [] }, text) => ({ netBy: unique([...netBy, text('column')]) }),
  },
  keep: {
    help: 'Carries a column, such as the customer, into the plan and the report.',
    Inputs: ColumnInput,
    add: ({ keep = [] }, text) => ({ keep: unique([...keep, text('column')]) }),
  },
  groupBy: {
    help: 'Makes a plan of its own for each value of this column, such as each product. Tables without it serve them all.',
    Inputs: ColumnInput,
    add: (_, text) => ({ groupBy: text('column') }),
  },
} satisfies Record<string, StepForm>;

function FilterInputs({ sheets }: { sheets: Sheets }) {
  const headers = headersOf(sheets);
  const [column, setColumn] = useState(headers[0]);
  const [values, setValues] = useState<string[]>([]);
  const sheet = sheets.find((one) => one.headers.includes(column));
  useEffect(() => {
    if (sheet) void desk.valuesOf(sheet.key, sheet.headers.indexOf(column)).then(setValues);
  }, [sheet, column]);
  return (
    <>
      <Pick name="column" label="Column" choices={headers} onPick={setColumn} />
      <Pick name="operator" label="Condition" choices={Object.entries(OPERATOR_WORDS)} />
      <Type name="value" label="Value" offered={values} />
    </>
  );
}

function LookupInputs({ sheets }: { sheets: Sheets }) {
  const [table, setTable] = useState(sheets.length - 1);
  const theirs = unique(sheets.at(table)?.headers ?? []);
  const ours = headersOf(sheets.toSpliced(table, 1));
  if (ours.length === 0) return <p>Add the file to look in first.</p>;
  // A header that both have is most likely the key.
  const shared = theirs.filter((header) => ours.includes(header));
  return (
    <>
      <Pick
        name="table"
        label="Look in"
        choices={sheets.map(({ title }, k) => [String(k), title] as const).toReversed()}
        onPick={(index) => setTable(Number(index))}
      />
      <Pick
        key={`key ${table}`}
        name="key"
        label="Where its column"
        choices={unique([...shared, ...theirs])}
      />
      <Pick
        key={`column ${table}`}
        name="column"
        label="Equals my column"
        choices={unique([...shared, ...ours])}
      />
    </>
  );
}

function Pick({
  name,
  label,
  choices,
  onPick,
}: {
  name: string;
  label: string;
  choices: Choices;
  onPick?(value: string): void;
}) {
  return (
    <Field label={label}>
      {(wiring) => (
        <select {...wiring} name={name} onChange={({ currentTarget }) => onPick?.(currentTarget.value)}>
          <Options choices={choices} />
        </select>
      )}
    </Field>
  );
}

interface TypeProps {
  name: string;
  label: string;
  offered?: readonly string[];
  placeholder?: string;
  required?: boolean;
}

function Type({ label, offered = [], ...rest }: TypeProps) {
  const list = useId();
  return (
    <Field label={label}>
      {(wiring) => (
        <>
          <input {...wiring} {...rest} list={list} autocomplete="off" />
          <datalist id={list}>
            <Options choices={offered} />
          </datalist>
        </>
      )}
    </Field>
  );
}
