// Changes to try on a plan. Each solves again at once, and can be taken back.
import { singular } from '@demandflex/tables/internal';
import { useState } from 'preact/hooks';
import { Chips } from '../controls/chips.tsx';
import { onSubmitted } from '../controls/fields.tsx';
import { whatIfChips } from '../controls/what-if-chips.ts';
import type { Form } from '../desk/input/form.ts';
import type { AnswerView } from '../desk/output/present.ts';
import { tryOut } from '../state/solving.ts';
import { work } from '../state/state.ts';
import { withForcing } from '../work/edits.ts';
import { labelOf } from '../work/words.ts';
import { ChangeForm } from './change-form.tsx';
import { EntryField, useEntries } from './entry-field.tsx';

export function WhatIf({ form, answer }: { form: Form; answer: AnswerView }) {
  return (
    <section class="card what-if">
      <h2>What if…</h2>
      <Chips chips={whatIfChips(tryOut)} />
      {form.forcible && answer.kind !== 'groups' && <ForceForm list={form.forcible.name} answer={answer} />}
      <ChangeForm form={form} answer={answer} />
    </section>
  );
}

function ForceForm({ list, answer }: { list: string; answer: AnswerView }) {
  const [id, setId] = useState('');
  const entries = useEntries(answer.id, list, id, 'id');
  const force = (side: 'in' | 'out') => {
    void tryOut({ read: withForcing(work.value.read, id.trim(), side) });
    setId('');
  };
  const disabled = id.trim() === '';
  return (
    <form onSubmit={onSubmitted(() => force('in'))}>
      <EntryField
        label={`${labelOf(singular(list))} to force`}
        value={id}
        entries={entries}
        onInput={setId}
      />
      <div class="row">
        <button class="button" disabled={disabled}>
          Force in
        </button>
        <button type="button" class="button" disabled={disabled} onClick={() => force('out')}>
          Force out
        </button>
      </div>
    </form>
  );
}
