import { Notes } from '../controls/findings.tsx';
import { Icon } from '../controls/icon.tsx';
import { Sentences } from '../controls/sentences.tsx';
import type { AnswerView } from '../desk/output/present.ts';
import { solve } from '../state/solving.ts';
import { form, isAnswerCurrent, isSearchCurrent, search, step, work } from '../state/state.ts';
import { QUESTIONS } from '../work/questions.ts';
import { Changes } from './changes.tsx';
import { Charts } from './charts.tsx';
import { Keep, SaveButtons } from './keep.tsx';
import { PlanTables } from './plan-tables.tsx';
import { QuoteForm } from './quote-form.tsx';
import { WhatIf } from './what-if.tsx';

export function AnswerStep({ answer }: { answer: AnswerView }) {
  const { model } = work.value;
  const isStale = !isAnswerCurrent.value;
  return (
    <>
      <div class="title">
        <div>
          <p class="eyebrow">{model && QUESTIONS[model]}</p>
          <h1>{answer.headline}</h1>
        </div>
        <SaveButtons answer={answer} />
      </div>
      {isStale && !isSearchCurrent.value && (
        <div class="notice" role="status">
          <p>
            <b>This plan is out of date.</b> Your data or choices have changed since it was made.
          </p>
          <button class="button primary" onClick={solve}>
            Solve again
          </button>
        </div>
      )}
      <button
        class="button skip"
        onClick={() => document.querySelector<HTMLElement>('.what-if :is(input, select)')?.focus()}
      >
        Skip the tables, to the what-ifs
      </button>
      <div class="split plan" aria-busy={search.value !== undefined}>
        <div class="stack">
          <Verdict answer={answer} isStale={isStale} />
          <Charts charts={answer.charts.slice(0, answer.leadingCharts)} />
          {answer.tables.length > 0 && <PlanTables answer={answer} />}
          <Charts charts={answer.charts.slice(answer.leadingCharts)} />
          <Sentences title="What was solved" lines={answer.read} />
          <p class="quiet">{answer.method}</p>
        </div>
        <div class="stack side">
          {answer.changes && <Changes changes={answer.changes} />}
          {form.value && <WhatIf form={form.value} answer={answer} />}
          {form.value?.can.quote && answer.kind === 'plan' && answer.hasPlan && <QuoteForm answer={answer} />}
          {answer.kind !== 'sweep' && <Keep key={answer.id} answer={answer} />}
        </div>
      </div>
    </>
  );
}

function Verdict({ answer, isStale }: { answer: AnswerView; isStale: boolean }) {
  const { hasPlan, lines, source, warnings, tiles, notes } = answer;
  // A proof about other data earns no tick.
  const isProven = answer.isProven && !isStale;
  return (
    <section class={isStale ? 'card verdict stale' : 'card verdict'} aria-label="The answer">
      {tiles.length > 0 && (
        <dl class="tiles">
          {tiles.map(([label, value]) => (
            <div key={label}>
              <dt>{label}</dt>
              <dd>{value}</dd>
            </div>
          ))}
        </dl>
      )}
      <div class="lines" role="status">
        <span class={isProven ? 'good' : hasPlan ? 'doubt' : 'fault'}>
          <Icon name={isProven ? 'check' : 'alert'} />
        </span>
        <div>
          {isStale && <p class="doubt">For your earlier data and choices:</p>}
          {lines.map((line) => (
            <p key={line}>{line}</p>
          ))}
          {source && <p class="quiet">{source}</p>}
          {warnings.map((warning) => (
            <p key={warning} class="doubt">
              {warning}
            </p>
          ))}
          {!hasPlan && (
            <button class="button" onClick={() => (step.value = 'data')}>
              Go back to the data
            </button>
          )}
        </div>
      </div>
      <Notes notes={notes} hasRemedies={!isStale} isOpen={false} />
    </section>
  );
}
