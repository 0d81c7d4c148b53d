import { useEffect, useId, useState } from 'preact/hooks';
import { Field, Options } from '../controls/fields.tsx';
import { desk } from '../state/desk.ts';

type Entries = Awaited<ReturnType<typeof desk.findEntries>>;

export function useEntries(runId: string, list: string, text: string, field: string): Entries {
  const [entries, setEntries] = useState<Entries>([]);
  useEffect(() => {
    // They are only suggestions.
    desk.findEntries(runId, list, text, field).then(setEntries, () => setEntries([]));
  }, [runId, list, text, field]);
  return entries;
}

export function EntryField(props: {
  label: string;
  value: string;
  entries: Entries;
  onInput(id: string): void;
}) {
  const { label, value, entries, onInput } = props;
  const list = useId();
  return (
    <Field label={label}>
      {(wiring) => (
        <>
          <input
            {...wiring}
            list={list}
            required
            autocomplete="off"
            placeholder={entries.length > 0 ? `such as ${entries[0].id}` : ''}
            value={value}
            onInput={({ currentTarget }) => onInput(currentTarget.value)}
          />
          <datalist id={list}>
            <Options choices={entries.map(({ id }) => id)} />
          </datalist>
        </>
      )}
    </Field>
  );
}
