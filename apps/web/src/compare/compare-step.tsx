import type { ModelName } from '@demandflex/runner/internal';
import { useEffect, useState } from 'preact/hooks';
import { SelectField } from '../controls/fields.tsx';
import type { Section } from '../desk/output/compare.ts';
import { desk } from '../state/desk.ts';
import { answer, guarded, scenarios, work } from '../state/state.ts';
import { QUESTIONS } from '../work/questions.ts';
import { Comparison, type Column } from './comparison.tsx';

/** The scenarios of one question, and the plan in hand beside them. */
export function CompareStep() {
  // A sweep has many plans, and none of them need be that of the present choices.
  const inHand = answer.value && answer.value.kind !== 'sweep' ? work.value.model : undefined;
  const models = [...new Set([inHand, ...scenarios.value.map(({ model }) => model)])].filter(
    (one) => one !== undefined,
  );
  const [picked, pick] = useState<string>();
  const model: ModelName | undefined = models.find((one) => one === picked) ?? models.at(0);
  const columns: Column[] = scenarios.value
    .filter((one) => one.model === model)
    .map((one) => ({ ...one, isKept: true }));
  if (answer.value && inHand && model === inHand && !columns.some(({ id }) => id === answer.value?.id))
    columns.push({ id: answer.value.id, name: 'Current plan', isKept: false });

  const [shown, show] = useState<{ columns: Column[]; sections: Section[] }>();
  useEffect(() => {
    let isWanted = true;
    void guarded(async () => {
      const sections = await desk.compare(columns.map(({ id }) => id));
      if (isWanted) show({ columns, sections });
    })();
    return () => (isWanted = false);
  }, [JSON.stringify(columns)]);

  return (
    <>
      <div class="title">
        <div>
          <p class="eyebrow">{model && QUESTIONS[model]}</p>
          <h1>Scenarios side by side</h1>
        </div>
        {models.length > 1 && (
          <SelectField
            label="Question"
            value={model}
            choices={models.map((one) => [one, QUESTIONS[one]] as const)}
            onChange={pick}
          />
        )}
      </div>
      {columns.length < 2 && (
        <div class="notice calm">
          <p>Keep a plan as a scenario, then change something and solve again. Both will stand here.</p>
        </div>
      )}
      {shown && <Comparison {...shown} />}
    </>
  );
}
