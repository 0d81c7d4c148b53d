import type { Scalar } from '@demandflex/tables/internal';
import type { FormField } from '../desk/input/form.ts';
import { labelOf } from '../work/words.ts';
import { NumberField, SelectField } from './fields.tsx';

interface Props {
  field: FormField;
  value: Scalar | undefined;
  /** What holds if the field is left empty. */
  otherwise?: Scalar | undefined;
  fault?: string | undefined;
  isNeeded?: boolean;
  /** In place of the field's description. */
  hint?: string | undefined;
  onChange(value: Scalar | undefined): void;
}

export const idOfField = (name: string): string => `field-${name}`;

const asWord = (value: Scalar | undefined) =>
  typeof value === 'boolean' ? (value ? 'yes' : 'no') : value === undefined ? undefined : String(value);

/** The input that suits a field of a model's schema. */
export function SchemaField({
  field: { name, description, type },
  value,
  otherwise,
  onChange,
  hint = description,
  ...rest
}: Props) {
  const shared = { ...rest, id: idOfField(name), label: labelOf(name), hint };
  if (type.kind === 'number' || type.kind === 'period')
    return <NumberField {...shared} value={value} placeholder={asWord(otherwise)} onChange={onChange} />;
  const isYesNo = type.kind === 'yes-no';
  return (
    <SelectField
      {...shared}
      value={asWord(value)}
      none={otherwise === undefined ? 'Not set' : `As read: ${asWord(otherwise)}`}
      choices={isYesNo ? ['yes', 'no'] : (type.choices ?? [])}
      onChange={(word) => onChange(isYesNo && word !== undefined ? word === 'yes' : word)}
    />
  );
}
