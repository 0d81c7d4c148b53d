import { useState } from 'preact/hooks';
import { SelectField } from '../controls/fields.tsx';
import { Grid } from '../controls/grid.tsx';
import { Icon } from '../controls/icon.tsx';
import { Tabs } from '../controls/tabs.tsx';
import type { ReadView } from '../desk/input/read-view.ts';
import { labelOf } from '../work/words.ts';
import { Matching } from './matching.tsx';

/** With more sheets, such as a folder of daily files, a list takes the place of the tabs. */
const MOST_TABS = 6;

/** Each file or sheet as it was read. Until one is picked, the first with a fault is shown. */
export function Sheets({ view: { sheets, tableNames } }: { view: ReadView }) {
  const [picked, pick] = useState<number>();
  const isFaulty = sheets.map(
    ({ faultyRows, matches }) =>
      faultyRows > 0 || matches.some(({ fields }) => fields.some((one) => one.isMissing)),
  );
  const selected = Math.min(picked ?? Math.max(0, isFaulty.indexOf(true)), sheets.length - 1);
  const sheet = sheets[selected];
  const tabs = sheets.map(({ title }, k) => (
    <>
      {title}
      {isFaulty[k] && (
        <span class="fault" role="img" aria-label="has faults">
          <Icon name="alert" />
        </span>
      )}
    </>
  ));
  const panel = (
    <div key={`${sheet.file} ${sheet.tab}`}>
      <Matching sheet={sheet} tableNames={tableNames} />
      <Grid
        name={sheet.title}
        source={sheet.key}
        headers={sheet.headers}
        tags={sheet.roles.map((fields) => fields.map(labelOf).join(', '))}
        faultyRows={sheet.faultyRows}
      />
    </div>
  );
  return (
    // Mending a sheet must not turn the page to another.
    <section class="card flush" aria-label="Tables" onFocusIn={() => pick((now) => now ?? selected)}>
      {sheets.length <= MOST_TABS ? (
        <Tabs label="Files and sheets" tabs={tabs} selected={selected} onSelect={pick}>
          {panel}
        </Tabs>
      ) : (
        <>
          <div class="picker">
            <SelectField
              label={`Table ${selected + 1} of ${sheets.length}`}
              value={String(selected)}
              choices={sheets.map(
                ({ title }, k) => [String(k), isFaulty[k] ? `${title} (has faults)` : title] as const,
              )}
              onChange={(index) => pick(Number(index))}
            />
          </div>
          {panel}
        </>
      )}
    </section>
  );
}
