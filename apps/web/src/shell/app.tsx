import { useEffect, useRef } from 'preact/hooks';
import { AnswerStep } from '../answer/answer-step.tsx';
import { CompareStep } from '../compare/compare-step.tsx';
import { IconButton } from '../controls/icon.tsx';
import { DataStep } from '../data/data-step.tsx';
import { QuestionStep } from '../start/question-step.tsx';
import { answer, failure, isAllStored, notice, scenarios, step, work, type Step } from '../state/state.ts';
import { DropTarget } from './drop-target.tsx';
import { Header } from './header.tsx';
import { SearchBar } from './search-bar.tsx';

export function App() {
  const { model } = work.value;
  const isOpen: Record<Step, boolean> = {
    question: true,
    data: model !== undefined,
    plan: answer.value !== undefined,
    compare: (answer.value !== undefined && answer.value.kind !== 'sweep') || scenarios.value.length > 0,
  };
  const shown = isOpen[step.value] ? step.value : isOpen.data ? 'data' : 'question';
  const main = useFocusOnChange(shown);
  return (
    <>
      <Header shown={shown} isOpen={isOpen} />
      <main ref={main} tabIndex={-1}>
        {!isAllStored.value && (
          <p class="notice" role="alert">
            This browser is full, or stores nothing. You can go on, but a reload would lose work, so save what
            you need.
          </p>
        )}
        {shown === 'question' && <QuestionStep />}
        {shown === 'data' && model && <DataStep model={model} />}
        {shown === 'plan' && answer.value && <AnswerStep answer={answer.value} />}
        {shown === 'compare' && <CompareStep />}
      </main>
      <aside class="dock" aria-label="Status">
        <div role="alert">
          {failure.value && (
            <div class="toast failure">
              <p>{failure.value}</p>
              <IconButton icon="close" label="Dismiss" onClick={() => (failure.value = undefined)} />
            </div>
          )}
        </div>
        <div role="status">
          {notice.value && (
            <div class="toast calm">
              <p>{notice.value}</p>
              <IconButton icon="close" label="Dismiss" onClick={() => (notice.value = undefined)} />
            </div>
          )}
        </div>
        <SearchBar />
      </aside>
      <DropTarget />
    </>
  );
}

/** A new step starts at its top, for the eye and for the keyboard. */
function useFocusOnChange(shown: Step) {
  const main = useRef<HTMLElement>(null);
  const last = useRef(shown);
  useEffect(() => {
    if (last.current === shown) return;
    last.current = shown;
    // A remedy may have led straight to its field.
    if (document.activeElement?.matches('main input')) return;
    main.current?.focus({ preventScroll: true });
    scrollTo(0, 0);
  }, [shown]);
  return main;
}
