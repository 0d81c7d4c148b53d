// The steps that turn an export into a table of the model: those taken, and a form for one more.
import type { ReadOptions } from '@demandflex/tables';
import { baseName } from '@demandflex/tables/internal';
import { useState } from 'preact/hooks';
import { Chips, type Chip } from '../controls/chips.tsx';
import { onSubmitted } from '../controls/fields.tsx';
import { Icon } from '../controls/icon.tsx';
import type { SheetView } from '../desk/input/read-view.ts';
import { editRead } from '../state/actions.ts';
import { work } from '../state/state.ts';
import { withEntry } from '../work/edits.ts';
import { labelOf, OPTION_LABELS, wordCondition } from '../work/words.ts';
import { STEP_FORMS, type StepKind } from './step-forms.tsx';

export function Steps({ sheets }: { sheets: readonly SheetView[] }) {
  const [adding, setAdding] = useState<StepKind>();
  const { read } = work.value;
  const kinds = (Object.keys(STEP_FORMS) as StepKind[]).filter((kind) => kind !== 'netBy' || read.netReturns);
  const form = adding && STEP_FORMS[adding];
  return (
    <div class="steps">
      <div class="row">
        {kinds.map((kind) => (
          <button
            key={kind}
            class="button small"
            aria-expanded={kind === adding}
            onClick={() => setAdding(kind === adding ? undefined : kind)}
          >
            <Icon name="plus" />
            {OPTION_LABELS[kind]}
          </button>
        ))}
      </div>
      {form && (
        <form
          key={adding}
          class="inline"
          onSubmit={onSubmitted((text) => {
            editRead(form.add(read, text, sheets));
            setAdding(undefined);
          })}
        >
          <p class="quiet">{form.help}</p>
          <form.Inputs sheets={sheets} />
          <button class="button primary">Apply</button>
        </form>
      )}
      <Chips chips={chipsOf(read)} />
    </div>
  );
}

/** In the order in which they apply. */
function chipsOf(read: ReadOptions): Chip[] {
  const ofList = <Option extends 'fillDown' | 'lookup' | 'where' | 'netBy' | 'keep'>(
    option: Option,
    word: (entry: NonNullable<ReadOptions[Option]>[number]) => string,
  ) =>
    (read[option] ?? []).map((entry, k, all) => ({
      kind: OPTION_LABELS[option],
      text: word(entry),
      remove: () => editRead({ [option]: all.toSpliced(k, 1) }),
    }));
  const ofRecord = (option: 'compute' | 'columns', word: (name: string, value: string) => string) =>
    Object.entries(read[option] ?? {}).map(([name, value]) => ({
      kind: OPTION_LABELS[option],
      text: word(name, [value].flat().join(' or ')),
      remove: () => editRead({ [option]: withEntry(read[option], name, undefined) }),
    }));
  return [
    ...ofList('fillDown', String),
    ...ofList(
      'lookup',
      ({ file, sheet, column }) =>
        `${column} in ${[file && baseName(file), sheet].filter(Boolean).join(', ')}`,
    ),
    ...ofRecord('compute', (name, formula) => `${name} = ${formula}`),
    ...ofRecord('columns', (name, header) => `${labelOf(name)} from ${header || 'no column'}`),
    ...ofList('where', wordCondition),
    ...ofList('netBy', String),
    ...ofList('keep', String),
    ...(read.groupBy === undefined
      ? []
      : [
          {
            kind: OPTION_LABELS.groupBy,
            text: `each ${read.groupBy}`,
            remove: () => editRead({ groupBy: undefined }),
          },
        ]),
  ];
}
