import type { ModelName } from '@demandflex/runner/internal';
import { FileButtons } from '../controls/files.tsx';
import { Icon } from '../controls/icon.tsx';
import { ask, hasOwnFiles } from '../state/actions.ts';
import { openExample } from '../state/solving.ts';
import { FEATURED, QUESTIONS, TOPICS } from '../work/questions.ts';
import { OwnFiles } from './own-files.tsx';

export function QuestionStep() {
  const hasFiles = hasOwnFiles();
  return (
    <div class="start">
      <div class="hero">
        <h1>What do you need to decide?</h1>
        <p>Bring a spreadsheet. Get the best plan, and the proof that none is better.</p>
      </div>
      {hasFiles && <OwnFiles />}
      <div class="featured">
        {FEATURED.map(({ model, icon, answer, bring }) => (
          <article key={model} class="card">
            <span class="emblem">
              <Icon name={icon} />
            </span>
            <h2>{QUESTIONS[model]}</h2>
            <p>{answer}</p>
            <p class="quiet">
              <Icon name="file" /> {bring}
            </p>
            <div class="row">
              <ExampleButton
                model={model}
                class={hasFiles ? 'button' : 'button primary'}
                label="See an example"
              />
              <button
                class="button"
                aria-label={`Use my data: ${QUESTIONS[model]}`}
                onClick={() => ask(model)}
              >
                Use my data
              </button>
            </div>
          </article>
        ))}
      </div>
      {!hasFiles && (
        <div class="dropzone">
          <div>
            <b>Or start from your files</b>
            <p class="quiet">Drop CSV files, workbooks, a folder or a saved recipe anywhere on this page.</p>
          </div>
          <div class="row">
            <FileButtons verb="Choose" />
          </div>
        </div>
      )}
      <div class="topics">
        {TOPICS.map(({ topic, models }) => (
          <section key={topic}>
            <h2>{topic}</h2>
            <ul>
              {models.map((model) => (
                <li key={model}>
                  <button class="question" onClick={() => ask(model)}>
                    {QUESTIONS[model]}
                  </button>
                  <ExampleButton model={model} class="link" label="Example" />
                </li>
              ))}
            </ul>
          </section>
        ))}
      </div>
    </div>
  );
}

function ExampleButton({ model, label, ...rest }: { model: ModelName; label: string; class: string }) {
  return (
    <button {...rest} aria-label={`${label}: ${QUESTIONS[model]}`} onClick={() => openExample(model)}>
      {label}
    </button>
  );
}
