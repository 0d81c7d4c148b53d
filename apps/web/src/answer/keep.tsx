// The two ways to hold on to a plan: as files, and as a scenario.
import { useState } from 'preact/hooks';
import { Field, onSubmitted } from '../controls/fields.tsx';
import { Icon } from '../controls/icon.tsx';
import type { AnswerView } from '../desk/output/present.ts';
import { keepScenario, save } from '../state/solving.ts';
import { scenarios, step } from '../state/state.ts';

const FILES = [
  ['plan', 'Workbook', 'Every row of the plan, as xlsx'],
  ['report', 'Report', 'One HTML page to hand round or print'],
  ['recipe', 'Recipe', 'Your choices, for the next export or the command line'],
] as const;

export function SaveButtons({ answer }: { answer: AnswerView }) {
  // A workbook of many rows takes seconds.
  const [saving, setSaving] = useState<string>();
  async function saveAs(kind: (typeof FILES)[number][0]) {
    if (saving === kind) return;
    setSaving(kind);
    await save(answer.id, kind);
    setSaving(undefined);
  }
  return (
    <div class="row" role="group" aria-label="Save">
      {FILES.filter(([kind]) => kind !== 'plan' || answer.hasPlan).map(([kind, label, title]) => (
        <button
          key={kind}
          class="button"
          title={title}
          aria-busy={saving === kind}
          onClick={() => saveAs(kind)}
        >
          {saving === kind ? <span class="spinner" /> : <Icon name="download" />}
          {label}
        </button>
      ))}
    </div>
  );
}

export function Keep({ answer }: { answer: AnswerView }) {
  const kept = scenarios.value.find(({ id }) => id === answer.id);
  const unnamed = `Scenario ${scenarios.value.length + 1}`;
  return (
    <section class="card keep">
      <h2>Keep this plan</h2>
      {kept ? (
        <div class="row spread">
          <p role="status">Kept as “{kept.name}”.</p>
          <button class="button" onClick={() => (step.value = 'compare')}>
            Compare scenarios
          </button>
        </div>
      ) : (
        <form
          class="row top-aligned"
          onSubmit={onSubmitted((text) => keepScenario(answer.id, text('name') || unnamed))}
        >
          <Field label="Scenario name" hint="To compare it with others">
            {(wiring) => (
              <input {...wiring} name="name" autocomplete="off" maxLength={60} placeholder={unnamed} />
            )}
          </Field>
          <button class="button">Keep</button>
        </form>
      )}
    </section>
  );
}
