// Another value for one number, or a range of them.
import { singular } from '@demandflex/tables/internal';
import { useState } from 'preact/hooks';
import { CheckField, onSubmitted, SelectField, useNumberInputs } from '../controls/fields.tsx';
import type { Form } from '../desk/input/form.ts';
import type { AnswerView } from '../desk/output/present.ts';
import { tryOut } from '../state/solving.ts';
import { reading, work } from '../state/state.ts';
import { withEntry } from '../work/edits.ts';
import { labelOf } from '../work/words.ts';
import { EntryField, useEntries } from './entry-field.tsx';

const STEPS = { usual: 10, mostCounts: 30 };

interface Amount {
  /** Empty for a setting. */
  readonly list: string;
  readonly field: string;
  readonly isCount?: boolean;
  /** It takes effect as the files are read, so the setting itself is edited. */
  readonly isRead?: boolean;
}

const keyOf = ({ list, field }: Amount) => `${list}.${field}`;

function amountsOf(form: Form, { kind, hasHistory, lists }: AnswerView, values: object): Amount[] {
  const settings = [...form.settings, ...(hasHistory ? form.salesSettings : [])]
    .filter(({ name, type }) => type.kind === 'number' && name !== 'periods')
    .filter(({ name }) => !hasHistory || !form.fitted.includes(name))
    .map((one) => ({
      list: '',
      field: one.name,
      isCount: one.type.schema.type === 'integer',
      isRead: kind === 'groups' || form.salesSettings.includes(one),
    }))
    .toSorted((a, b) => Number(b.field in values) - Number(a.field in values));
  return [...settings, ...form.amounts.filter(({ list }) => lists.includes(list))];
}

export function ChangeForm({ form, answer }: { form: Form; answer: AnswerView }) {
  const { read, sweep } = work.value;
  const values = { ...reading.value?.values, ...read.settings, ...read.change };
  const amounts = amountsOf(form, answer, values);
  const [picked, pick] = useState<string>();
  const [id, setId] = useState('');
  const [isRange, setRange] = useState(sweep !== undefined);
  const { input, readAll } = useNumberInputs();
  const amount = amounts.find((one) => keyOf(one) === picked) ?? amounts.at(0);
  const entries = useEntries(answer.id, amount?.list ?? '', id, amount?.field ?? '');
  if (!amount) return null;
  const { list, field, isCount, isRead } = amount;
  const name = list ? `${list}.${id.trim()}.${field}` : field;
  const now = list ? entries.find((entry) => entry.id === id.trim())?.value : values[field];
  const hasRange = isRange && answer.kind !== 'groups';

  function change(text: (name: string) => string) {
    const [value] = readAll(text, ['value']) ?? [];
    if (value === undefined) return;
    const option = isRead ? 'settings' : 'change';
    void tryOut({
      read: { ...read, [option]: withEntry(read[option], name, value) },
      sweep: sweep?.vary === name ? undefined : sweep,
    });
  }
  function vary(text: (name: string) => string) {
    const ends = readAll(
      text,
      ['from', 'to'],
      ([from, to]) => from === to && 'Type another number than the first',
    );
    if (!ends) return;
    const [from, to] = ends;
    const span = Math.abs(to - from);
    const steps = isCount && Number.isInteger(span) && span <= STEPS.mostCounts ? span : STEPS.usual;
    void tryOut({
      read: { ...read, change: withEntry(read.change, name, undefined) },
      sweep: { vary: name, from, to, steps },
      quote: undefined,
    });
  }
  const submit: typeof change = (text) => {
    // Or the form might turn to another number, as the order of the list changes.
    pick(keyOf(amount));
    (hasRange ? vary : change)(text);
  };
  const placeholder = now === undefined ? '' : `now ${now}`;
  return (
    <form onSubmit={onSubmitted(submit)}>
      <SelectField
        label="Number to change"
        value={keyOf(amount)}
        choices={amounts.map(
          (one) => [keyOf(one), labelOf(one.field) + (one.list && ` of one ${singular(one.list)}`)] as const,
        )}
        onChange={pick}
      />
      {list && <EntryField label={labelOf(singular(list))} value={id} entries={entries} onInput={setId} />}
      <div class="row top-aligned" key={`${keyOf(amount)} ${hasRange}`}>
        {hasRange ? input('from', 'From', placeholder) : input('value', 'New value', placeholder)}
        {hasRange && input('to', 'To')}
        <button class="button">Try it</button>
      </div>
      {answer.kind !== 'groups' && (
        <CheckField label="Try a range of values" value={isRange} onChange={setRange} />
      )}
    </form>
  );
}
