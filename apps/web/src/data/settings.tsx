// The forms beside the table: the problem's single values, how cells are read, and how to solve.
import type { ReadOptions } from '@demandflex/tables';
import { CheckField, Field, NumberField, SelectField } from '../controls/fields.tsx';
import { idOfField, SchemaField } from '../controls/schema-field.tsx';
import type { Form, FormField } from '../desk/input/form.ts';
import type { ReadView } from '../desk/input/read-view.ts';
import { editRead, editWork } from '../state/actions.ts';
import { work } from '../state/state.ts';
import { withEntry } from '../work/edits.ts';
import { CHOICE_LABELS } from '../work/fixes.ts';
import { OPTION_LABELS } from '../work/words.ts';
import { DEFAULT_SECONDS, type Work } from '../work/work.ts';

const ENCODINGS = [
  'utf-8',
  'windows-1250',
  'windows-1251',
  'windows-1252',
  'gbk',
  'big5',
  'shift_jis',
  'euc-kr',
];

export function Settings({ form, view }: { form: Form; view: ReadView }) {
  const hasSheets = view.sheets.length > 0;
  return (
    <section class="card flush forms" aria-label="Settings">
      {hasSheets && form.can.bucket && (
        <details open>
          <summary>Dates</summary>
          <Dates can={form.can} />
        </details>
      )}
      <details open>
        <summary>Costs and limits</summary>
        <Values form={form} view={view} />
      </details>
      {work.value.files.length > 0 && (
        <details>
          <summary>Reading the files</summary>
          <Reading can={form.can} />
        </details>
      )}
      <details>
        <summary>Solving</summary>
        <Solving form={form} />
      </details>
    </section>
  );
}

/** The label, the value and the setter of one option of reading. */
function option<Name extends keyof ReadOptions>(name: Name) {
  return {
    label: OPTION_LABELS[name] ?? name,
    value: work.value.read[name],
    onChange: (value: unknown) => editRead({ [name]: value === false ? undefined : value }),
  };
}

function Values({ form, view }: { form: Form; view: ReadView }) {
  const { bucket, settings = {}, change = {} } = work.value.read;
  const isShown = ({ name }: FormField) =>
    name in settings || !view.hasHistory || !form.fitted.includes(name);
  const ofSales = form.salesSettings.filter(({ name }) => bucket !== undefined || name in settings);
  const asked = view.faults.flatMap(({ remedies }) => remedies).filter(({ option }) => option === 'settings');
  return (
    <div class="fields">
      {[...form.settings.filter(isShown), ...ofSales].map((field) => (
        <SchemaField
          key={field.name}
          field={field}
          value={settings[field.name]}
          otherwise={field.name in settings ? undefined : view.values[field.name]}
          hint={field.name in change ? `A what-if makes it ${change[field.name]}` : undefined}
          isNeeded={asked.some(({ key }) => key === field.name)}
          fault={
            view.faults.find(({ place }) => place.option === 'settings' && place.key === field.name)?.cause
          }
          onChange={(value) =>
            editRead({
              settings: withEntry(work.value.read.settings, field.name, value),
              // A what-if on this value would hide the new one.
              change: withEntry(work.value.read.change, field.name, undefined),
            })
          }
        />
      ))}
    </div>
  );
}

function Dates({ can }: Pick<Form, 'can'>) {
  const { bucket, start } = work.value.read;
  return (
    <div class="fields">
      <SelectField
        {...option('bucket')}
        none="No dates"
        choices={Object.entries(CHOICE_LABELS.bucket)}
        hint={can.sales ? 'Adds dated sales up into demand' : 'Costs and capacities are for one period'}
      />
      {bucket && can.start && (
        <Field label={option('start').label} hint="By default the earliest date">
          {(wiring) => (
            <input
              {...wiring}
              type="date"
              value={start ?? ''}
              onChange={({ currentTarget }) => editRead({ start: currentTarget.value || undefined })}
            />
          )}
        </Field>
      )}
      {bucket && can.holdout && (
        <NumberField {...option('holdout')} hint="The last ones, to test the plan on" />
      )}
      {bucket && can.horizon && (
        <NumberField {...option('horizon')} id={idOfField('horizon')} hint="After the last sale" />
      )}
    </div>
  );
}

function Reading({ can }: Pick<Form, 'can'>) {
  const { costPerUnit, encoding } = work.value.read;
  return (
    <div class="fields">
      <CheckField {...option('skipInvalid')} hint="A note says how many, and why" />
      {can.bucket && <CheckField {...option('netReturns')} hint="For negative quantities" />}
      <SelectField {...option('decimal')} none="Automatic" choices={Object.entries(CHOICE_LABELS.decimal)} />
      <SelectField {...option('dates')} none="Automatic" choices={Object.entries(CHOICE_LABELS.dates)} />
      <SelectField
        {...option('encoding')}
        none="Automatic"
        choices={[...new Set([...ENCODINGS, encoding ?? 'utf-8'])]}
      />
      {can.costPerUnit && (
        <SelectField
          label={option('costPerUnit').label}
          value={costPerUnit?.toString()}
          none="As its header says"
          choices={Object.entries({ true: 'For a unit', false: 'For all its demand' })}
          onChange={(word) => editRead({ costPerUnit: word === undefined ? undefined : word === 'true' })}
        />
      )}
    </div>
  );
}

function Solving({ form }: { form: Form }) {
  const { solve, explain } = work.value;
  const set = (name: string) => (value: Work['solve'][string] | undefined) =>
    editWork({ solve: withEntry(work.value.solve, name, value) });
  return (
    <div class="fields">
      <NumberField
        label="Time limit"
        hint="In seconds"
        value={solve.timeLimit}
        placeholder={String(DEFAULT_SECONDS)}
        refuse={(seconds) => seconds <= 0 && 'Type a number above 0'}
        onChange={set('timeLimit')}
      />
      <NumberField
        label="Gap"
        hint="How close to the best is close enough, such as 1%"
        value={solve.gap}
        refuse={(share) => (share < 0 || share >= 1) && 'Type a share below 1, such as 0.01 or 1%'}
        onChange={set('gap')}
      />
      <SelectField
        label="Method"
        value={solve.method?.toString()}
        none="Automatic"
        choices={form.methods}
        onChange={set('method')}
      />
      {form.solveOptions.map((field) => (
        <SchemaField key={field.name} field={field} value={solve[field.name]} onChange={set(field.name)} />
      ))}
      {form.can.explain && (
        <CheckField
          label="Explain each decision"
          hint="Gives its break-even. On a large problem it takes all the time allowed."
          value={explain}
          onChange={(value) => editWork({ explain: value || undefined })}
        />
      )}
    </div>
  );
}
