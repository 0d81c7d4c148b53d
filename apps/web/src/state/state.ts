// What the page shows. Components read these signals, and change them through actions.ts and solving.ts.
import type { ReadProgress } from '@demandflex/tables';
import { messageOf } from '@demandflex/tables/internal';
import { computed, signal } from '@preact/signals';
import type { Form } from '../desk/input/form.ts';
import type { AnswerView } from '../desk/output/present.ts';
import type { ReadView } from '../desk/input/read-view.ts';
import type { Scenario } from '../desk/runs.ts';
import type { Headway } from '../desk/solving.ts';
import { readTyped } from '../work/numbers.ts';
import { answerKey, NO_WORK, type Work } from '../work/work.ts';

export const STEPS = ['question', 'data', 'plan', 'compare'] as const;
export type Step = (typeof STEPS)[number];

export interface Search {
  /** It tells one search from the next too. */
  readonly startedAt: number;
  readonly answerKey: string;
  readonly headway?: Headway;
  readonly isStopping?: boolean;
}

export const step = signal<Step>('question');
export const work = signal<Work>(NO_WORK);
export const form = signal<Form | undefined>(undefined);
export const reading = signal<ReadView | undefined>(undefined);
/** There while `reading` lags behind `work`. */
export const readProgress = signal<Partial<ReadProgress> | undefined>(undefined);
export const search = signal<Search | undefined>(undefined);
export const answer = signal<AnswerView | undefined>(undefined);
export const scenarios = signal<readonly Scenario[]>([]);
/** The last thing that went wrong, until it is dismissed. */
export const failure = signal<string | undefined>(undefined);

/** Something worth knowing that is no failure, likewise. */
export const notice = signal<string | undefined>(undefined);
export const isWorkStored = signal(true);
export const isRunStored = signal(true);

export const isAnswerCurrent = computed(() => answer.value?.answerKey === answerKey(work.value));
export const isSearchCurrent = computed(() => search.value?.answerKey === answerKey(work.value));
/** Whether a reload would lose nothing. */
export const isAllStored = computed(
  () =>
    isWorkStored.value &&
    (isRunStored.value || !answer.value) &&
    !scenarios.value.some(({ isFleeting }) => isFleeting),
);

/** A number from a form. The browser's language or the files show who writes decimal commas. */
export const numberFrom = (text: string) =>
  readTyped(text, work.value.read.decimal === 'comma' || (0.5).toLocaleString().includes(','));

/** An action whose failure is shown to the user. */
export function guarded<Args extends unknown[]>(action: (...args: Args) => Promise<unknown>) {
  return async (...args: Args): Promise<void> => {
    try {
      await action(...args);
    } catch (error) {
      failure.value = messageOf(error);
    }
  };
}
