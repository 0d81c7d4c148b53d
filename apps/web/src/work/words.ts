import { capitalised } from '@demandflex/report/internal';
import type { Condition, Finding } from '@demandflex/tables';
import { inWords } from '@demandflex/tables/internal';

const FIELD_LABELS = new Map([
  ['sd', 'Standard deviation'],
  ['cv', 'Coefficient of variation'],
  ['demand.sd', 'Demand standard deviation'],
  ['demand.cv', 'Demand coefficient of variation'],
  ['minOpen', 'Fewest sites'],
  ['maxOpen', 'Most sites'],
  ['id', 'Name or number'],
  ['period', 'Period or date'],
]);

/** `setupCost` as `Setup cost`. */
export const labelOf = (name: string): string => FIELD_LABELS.get(name) ?? capitalised(inWords(name));

/** `facilities.Leeds.fixedCost` as `Fixed cost of Leeds`. */
export function labelOfChange(name: string): string {
  const [, id, field] = /^[^.]+\.(.+)\.([^.]+)$/.exec(name) ?? [];
  return id === undefined ? labelOf(name) : `${labelOf(field)} of ${id}`;
}

export const OPERATOR_WORDS = {
  '=': 'is',
  '!=': 'is not',
  '>': 'is above or after',
  '>=': 'is at least',
  '<': 'is below or before',
  '<=': 'is at most',
} satisfies Record<NonNullable<Condition['operator']>, string>;

export const wordCondition = ({ column, operator = '=', value }: Condition): string =>
  `${column} ${OPERATOR_WORDS[operator]} ${value === '' ? 'blank' : value}`;

/** The control that stands for each option of reading. */
export const OPTION_LABELS: Partial<Record<string, string>> = {
  columns: 'Match',
  tables: 'Tables',
  where: 'Filter',
  lookup: 'Look-up',
  compute: 'Formula',
  fillDown: 'Fill down',
  keep: 'Show in the plan',
  bucket: 'Dates to periods',
  holdout: 'Periods to hold out',
  horizon: 'Periods to plan',
  start: 'First day',
  skipInvalid: 'Leave out bad rows',
  netReturns: 'Take returns off earlier lines',
  netBy: 'Match returns by',
  costPerUnit: 'Cost of serving a customer',
  decimal: 'Decimal mark',
  dates: 'Order of dates',
  encoding: 'Encoding',
  change: 'Changed value',
  forceIn: 'Forced in',
  forceOut: 'Forced out',
  groupBy: 'Plan apart',
  vary: 'Range',
  quote: 'New order',
};

/** A note on a what-if is none: the app shows those as what they are. */
export const isDoubt = ({ kind }: Finding): boolean => kind !== 'forced' && kind !== 'value-changed';

/** A fault or a note as a sentence, with an option under the name of its control. */
export function wordFinding({ kind, place: { option, key, file }, cause, message, facts }: Finding): string {
  const control = option === 'settings' && key !== undefined ? labelOf(key) : OPTION_LABELS[option ?? ''];
  let text = control === undefined ? message : `${control}: ${cause}`;
  if (kind === 'missing-value') text = text.replace(String(facts.path), labelOf);
  // A file's name keeps its case.
  return (file !== undefined && text.startsWith(file) ? text : capitalised(text)).replace(/(?<![.?:])$/, '.');
}
