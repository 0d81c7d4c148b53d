import type { ModelName } from '@demandflex/runner/internal';
import { Chips } from '../controls/chips.tsx';
import { goToField } from '../controls/fields.tsx';
import { FileButtons, FileChips } from '../controls/files.tsx';
import { Icon } from '../controls/icon.tsx';
import { Sentences } from '../controls/sentences.tsx';
import { whatIfChips } from '../controls/what-if-chips.ts';
import { editWork } from '../state/actions.ts';
import { saveExample, solve } from '../state/solving.ts';
import { form, isSearchCurrent, reading, readProgress, work } from '../state/state.ts';
import { QUESTIONS } from '../work/questions.ts';
import { NoFiles } from './no-files.tsx';
import { Outcome, progressInWords } from './outcome.tsx';
import { Settings } from './settings.tsx';
import { Sheets } from './sheets.tsx';
import { Steps } from './steps.tsx';

export function DataStep({ model }: { model: ModelName }) {
  const [fields, view] = [form.value, reading.value];
  const hasFiles = work.value.files.length > 0;
  const whatIfs = whatIfChips(editWork);
  return (
    <>
      <div class="title pinned">
        <div>
          <h1>{QUESTIONS[model]}</h1>
          <p class="quiet">
            {fields && view ? `${fields.summary}.` : progressInWords(readProgress.value ?? {})}
          </p>
        </div>
        <button
          class="button primary large"
          // A value that is still being typed may be the last that is needed, and the click then enters it.
          disabled={isSearchCurrent.value || !view || view.isEmpty}
          onClick={solveIfTyped}
        >
          Find the best plan
        </button>
      </div>
      {whatIfs.length > 0 && (
        <section class="notice what-ifs" aria-label="What-ifs">
          <b>These what-ifs still apply</b>
          <Chips chips={whatIfs} />
        </section>
      )}
      {fields && view && (
        <div class="split">
          <div class="stack">
            {hasFiles ? (
              <section class="card sources" aria-label="Files and steps">
                <div class="files">
                  <FileChips />
                  <div class="row">
                    {work.value.isExample && (
                      <button class="button" title="To fill with your own rows" onClick={saveExample}>
                        <Icon name="download" />
                        Save these files
                      </button>
                    )}
                    <FileButtons verb={work.value.isExample ? 'Choose' : 'Add'} />
                  </div>
                </div>
                {view.sheets.length > 0 && <Steps sheets={view.sheets} />}
              </section>
            ) : (
              <NoFiles form={fields} />
            )}
            {view.sheets.length > 0 && <Sheets view={view} />}
            <Sentences title="What was read" lines={view.summary} />
          </div>
          <div class="stack side">
            <Outcome view={view} />
            <Settings form={fields} view={view} />
          </div>
        </div>
      )}
    </>
  );
}

/** A value that could not be read is not in the problem, so a plan would ignore it. */
function solveIfTyped(): void {
  const refused = document.querySelector('input[data-refused]');
  if (refused) goToField(refused.id);
  else void solve();
}
