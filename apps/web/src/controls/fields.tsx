// Labelled inputs. Each tells its owner of a value once it is whole: on Enter, or on leaving it.
import type { ComponentChildren } from 'preact';
import { useId, useState } from 'preact/hooks';
import { numberFrom } from '../state/state.ts';

interface Labelled {
  label: string;
  id?: string;
  hint?: string | undefined;
  /** Shown in place of the hint. */
  fault?: string | undefined;
  isNeeded?: boolean;
}

interface Wiring {
  id: string;
  'aria-describedby': string;
  'aria-invalid': boolean;
}

export function Field(props: Labelled & { children(wiring: Wiring): ComponentChildren }) {
  const { label, hint, fault, isNeeded, children } = props;
  const own = useId();
  const id = props.id ?? own;
  return (
    <div class="field">
      <div class="label">
        <label for={id}>{label}</label>
        {isNeeded && <span class="needed">needed</span>}
      </div>
      {children({ id, 'aria-describedby': `${id}-hint`, 'aria-invalid': fault !== undefined })}
      <small id={`${id}-hint`} class={fault && 'fault'}>
        {fault ?? hint}
      </small>
    </div>
  );
}

export function goToField(id: string): void {
  const input = document.getElementById(id);
  input?.closest('details')?.setAttribute('open', '');
  input?.focus();
}

interface NumberProps extends Labelled {
  value: unknown;
  placeholder?: string | undefined;
  /** Says why a number will not do, if so. */
  refuse?(value: number): string | false;
  onChange(value: number | undefined): void;
}

export function NumberField({ value, placeholder, refuse, onChange, ...labelled }: NumberProps) {
  // What is being typed, or could not be read. It must outlast a redrawing of the form.
  const [draft, setDraft] = useState<{ text: string; fault?: string }>();
  function commit(text: string) {
    const typed = text.trim() === '' ? undefined : numberFrom(text);
    const number = typed && 'value' in typed ? typed.value : undefined;
    const fault = typed?.fault ?? (number !== undefined && refuse?.(number));
    setDraft(fault ? { text, fault } : undefined);
    // A slip must not remove the limit that stood there.
    if (!fault) onChange(number);
  }
  return (
    <Field {...labelled} fault={draft?.fault ?? labelled.fault}>
      {(wiring) => (
        <input
          {...wiring}
          data-refused={draft?.fault === undefined ? undefined : ''}
          inputMode="decimal"
          autocomplete="off"
          placeholder={placeholder}
          value={draft?.text ?? String(value ?? '')}
          onInput={({ currentTarget }) => setDraft({ text: currentTarget.value })}
          onChange={({ currentTarget }) => commit(currentTarget.value)}
          onBlur={({ currentTarget }) => draft && commit(currentTarget.value)}
        />
      )}
    </Field>
  );
}

/** Inputs of a form that are read as numbers when it is sent. */
export function useNumberInputs() {
  const [faults, setFaults] = useState<Partial<Record<string, string>>>({});
  return {
    input: (name: string, label: string, placeholder = '') => (
      <Field label={label} fault={faults[name]}>
        {(wiring) => (
          <input {...wiring} name={name} inputMode="decimal" autocomplete="off" placeholder={placeholder} />
        )}
      </Field>
    ),
    /** Nothing if one is at fault. What `refuse` says stands under the last. */
    readAll(text: (name: string) => string, names: string[], refuse?: (values: number[]) => string | false) {
      const typed = names.map((name) => numberFrom(text(name)));
      const values = typed.flatMap((one) => ('value' in one ? one.value : []));
      const found = typed.map(({ fault }) => fault);
      if (values.length === names.length) found[names.length - 1] = refuse?.(values) || undefined;
      setFaults(Object.fromEntries(names.map((name, k) => [name, found[k]])));
      return found.some(Boolean) ? undefined : values;
    },
  };
}

export type Choices = readonly (string | readonly [value: string, label: string])[];

export function Options({ choices }: { choices: Choices }) {
  return (
    <>
      {choices.map((choice) => {
        const [value, label] = typeof choice === 'string' ? [choice, choice] : choice;
        return (
          <option key={value} value={value}>
            {label}
          </option>
        );
      })}
    </>
  );
}

interface SelectProps extends Labelled {
  value: string | undefined;
  choices: Choices;
  /** The label of the choice of nothing, if that is allowed. */
  none?: string;
  onChange(value: string | undefined): void;
}

export function SelectField({ value = '', choices, none, onChange, ...labelled }: SelectProps) {
  return (
    <Field {...labelled}>
      {(wiring) => (
        <select
          {...wiring}
          value={value}
          onChange={({ currentTarget }) => onChange(currentTarget.value || undefined)}
        >
          {none !== undefined && <option value="">{none}</option>}
          <Options choices={choices} />
        </select>
      )}
    </Field>
  );
}

interface CheckProps {
  label: string;
  hint?: string;
  value: boolean | undefined;
  onChange(value: boolean): void;
}

export function CheckField({ label, hint, value = false, onChange }: CheckProps) {
  return (
    <label class="check">
      <input
        type="checkbox"
        checked={value}
        onChange={({ currentTarget }) => onChange(currentTarget.checked)}
      />
      <span>
        {label}
        {hint && <small>{hint}</small>}
      </span>
    </label>
  );
}

/** A form's handler, which gets the text of its inputs by their names. */
export function onSubmitted(action: (text: (name: string) => string) => void) {
  return (event: SubmitEvent & { currentTarget: HTMLFormElement }) => {
    event.preventDefault();
    const data = new FormData(event.currentTarget);
    action((name) => String(data.get(name) ?? '').trim());
  };
}
