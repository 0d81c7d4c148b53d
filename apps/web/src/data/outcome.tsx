// Whether the files make a problem: its faults with their remedies, or its totals and the doubts about it.
import { capitalised } from '@demandflex/report/internal';
import type { ReadProgress } from '@demandflex/tables';
import { count, some } from '@demandflex/tables/internal';
import { Findings, Notes } from '../controls/findings.tsx';
import { Icon } from '../controls/icon.tsx';
import type { ReadView } from '../desk/input/read-view.ts';
import { readProgress } from '../state/state.ts';

const GROUPS_NAMED = 3;

export function progressInWords({ stage = 'reading', file = '', share }: Partial<ReadProgress>): string {
  return (
    `${capitalised(stage)} ${file}${share === undefined ? '' : ` ${Math.round(100 * share)}%`}`.trim() + '…'
  );
}

export function Outcome({ view }: { view: ReadView }) {
  const { isEmpty, faults, faultCount, advice, notes, summary, groupCount, unread } = view;
  const isReady = view.isReady && faultCount === 0;
  const progress = readProgress.value;
  const totals = summary.find((line) => line.startsWith('In all'));
  // Sales lines lack the columns of a model's own tables, and matching those would lead astray.
  const isAdviceFirst = advice?.remedies.some(({ option }) => option === 'bucket');
  return (
    <section class="card outcome" aria-busy={progress !== undefined}>
      <div role="status">
        <h2 class={isReady ? 'good' : isEmpty ? '' : 'fault'}>
          <Icon name={isReady ? 'check' : isEmpty ? 'file' : 'alert'} />
          {isReady
            ? `Ready to solve${groupCount > 0 ? ` ${count(groupCount, 'group')}` : ''}`
            : isEmpty
              ? 'Waiting for your data'
              : `${count(faultCount, 'thing')} to mend`}
        </h2>
      </div>
      {progress && <p class="quiet busy">{progressInWords(progress)}</p>}
      {unread.length > 0 && (
        <p>
          Until then there is no plan for {some(unread, GROUPS_NAMED)}. The other{' '}
          {count(groupCount - unread.length, 'group')} can be solved.
        </p>
      )}
      {totals && <p class="quiet">{totals}</p>}
      {advice && isAdviceFirst && <Findings findings={[advice]} kind="advice" />}
      {isEmpty ? (
        <p class="quiet">Add files, and fill in what they do not say.</p>
      ) : (
        <Findings findings={faults} kind="faults" />
      )}
      {faultCount > faults.length && (
        <p class="quiet">And {count(faultCount - faults.length, 'more fault')}.</p>
      )}
      {advice && !isAdviceFirst && <Findings findings={[advice]} kind="advice" />}
      <Notes notes={notes} isOpen={view.isReady || view.sheets.length === 0} />
    </section>
  );
}
