import { some } from '@demandflex/tables/internal';
import { useEffect, useState } from 'preact/hooks';
import { FileButtons, FileChips } from '../controls/files.tsx';
import { Icon } from '../controls/icon.tsx';
import type { Suggestion } from '../desk/input/suggest.ts';
import { ask, startAfresh } from '../state/actions.ts';
import { desk } from '../state/desk.ts';
import { work } from '../state/state.ts';
import { QUESTIONS } from '../work/questions.ts';

const COLUMNS_NAMED = 5;

/** The user's files, and the questions that they seem to suit. */
export function OwnFiles() {
  const suggestions = useSuggestions();
  return (
    <section class="card own-files" aria-label="Your files">
      <div class="files">
        <FileChips />
        <div class="row">
          <FileButtons verb="Add" />
        </div>
      </div>
      <div class="row spread" role="status">
        <h2>
          {suggestions === undefined
            ? 'Looking at your files…'
            : suggestions.length > 0
              ? 'Choose the question. These suit your columns'
              : 'Choose the question below, and then match your columns to it'}
        </h2>
        <button class="link" onClick={startAfresh}>
          Start afresh
        </button>
      </div>
      {suggestions && suggestions.length > 0 && (
        <ul class="suggestions">
          {suggestions.map(({ model, columns }) => (
            <li key={model}>
              <button onClick={() => ask(model)}>
                <span>
                  <b>{QUESTIONS[model]}</b>
                  {columns.length > 0 && <small>From {some(columns, COLUMNS_NAMED)}</small>}
                </span>
                <Icon name="right" />
              </button>
            </li>
          ))}
        </ul>
      )}
    </section>
  );
}

function useSuggestions(): Suggestion[] | undefined {
  const [found, setFound] = useState<Suggestion[]>();
  useEffect(() => {
    let isWanted = true;
    setFound(undefined);
    // They are only suggestions. Reading the files tells what is wrong with them.
    void desk
      .suggest(work.value)
      .catch(() => [])
      .then((suggestions) => isWanted && setFound(suggestions));
    return () => (isWanted = false);
  }, [work.value.files]);
  return found;
}
