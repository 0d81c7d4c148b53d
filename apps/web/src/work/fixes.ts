// A finding's remedies in terms of the app: options to set at one click, or a setting to fill in.
import type { Finding, ReadOptions, Remedy } from '@demandflex/tables';
import { withEntry, withTable } from './edits.ts';
import { labelOf, OPTION_LABELS } from './words.ts';

export type Fix = { readonly label: string } & (
  { readonly read: ReadOptions } | { readonly setting: string }
);

export const CHOICE_LABELS = {
  bucket: { day: 'By day', week: 'By week', month: 'By month' },
  decimal: { point: 'Point, as in 1,200.5', comma: 'Comma, as in 1.200,5' },
  dates: { 'day-first': 'Day first', 'month-first': 'Month first' },
};

export function fixesFor({ kind, place, remedies }: Finding, read: ReadOptions): Fix[] {
  // Two coordinates change together, or not at all.
  if (kind === 'places-swapped' || kind === 'degrees-on-plane') {
    const swapped = Object.fromEntries(remedies.map(({ key = '', values = [] }) => [key, values]));
    const label = kind === 'places-swapped' ? 'Swap them' : 'They are degrees';
    return [{ label, read: { columns: { ...read.columns, ...swapped } } }];
  }
  if (kind === 'mixed-products' && place.column !== undefined)
    return [{ label: `Plan each “${place.column}” apart`, read: { groupBy: place.column } }];
  const { option, key } = place;
  const fixes = remedies.flatMap((remedy) => fixesOf(remedy, read));
  // The control of an option at fault may not be shown, as when its file is gone.
  if (option === undefined || !(option in read)) return fixes;
  const given = read[option as keyof ReadOptions];
  if (key !== undefined && typeof given === 'object' && key in given) {
    const rest = withEntry<unknown>(given as Record<string, unknown>, key, undefined);
    return [{ label: `Clear ${labelOf(key).toLowerCase()}`, read: { [option]: rest } }, ...fixes];
  }
  // Each step has its own chip to take it back.
  if (['where', 'lookup', 'fillDown', 'keep', 'netBy'].includes(option)) return fixes;
  return [{ label: `Clear “${OPTION_LABELS[option] ?? option}”`, read: { [option]: undefined } }, ...fixes];
}

function fixesOf({ option, key = '', values = [] }: Remedy, read: ReadOptions): Fix[] {
  const field = labelOf(key).toLowerCase();
  switch (option) {
    case 'settings':
      return [{ label: `Enter ${field}`, setting: key }];
    case 'horizon':
      return [{ label: 'Enter their number', setting: option }];
    case 'bucket':
    case 'decimal':
    case 'dates':
      return Object.entries(CHOICE_LABELS[option]).map(([value, label]) => ({
        label,
        read: { [option]: value },
      }));
    case 'skipInvalid':
    case 'netReturns':
      return [{ label: OPTION_LABELS[option] ?? option, read: { [option]: true } }];
    case 'costPerUnit':
      return [{ label: 'The cost is for a unit', read: { costPerUnit: true } }];
    case 'fillDown':
      return values.map((header) => ({
        label: `Fill down “${header}”`,
        read: { fillDown: [...(read.fillDown ?? []), header] },
      }));
    case 'tables':
      return values.map((sheet) => ({ label: `Use “${sheet}”`, read: withTable(read, sheet, key) }));
    case 'columns':
      return values.map((header) => ({
        label: header === '' ? `Ignore the column of ${field}` : `Take ${field} from “${header}”`,
        read: { columns: withEntry(read.columns, key, header) },
      }));
    default:
      return [];
  }
}
