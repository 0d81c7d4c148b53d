// A new order to price, as it is typed and as a recipe saves it.
import { didYouMean } from '@demandflex/core/internal';
import { periodLabel, toPeriod, type Calendar } from '../cells/calendar.ts';
import { bucketOf, DATE_ORDERS, parseDate, type DateOrder } from '../cells/dates.ts';
import { parseNumber } from '../cells/numbers.ts';
import { refusal } from '../findings/error.ts';
import { FACTORY } from '../layout/factory.ts';
import { foldedId } from '../shared/names.ts';
import { quote } from '../shared/text.ts';
import { entriesOf } from './entries.ts';

interface Subject {
  readonly model: { readonly name: string };
  readonly problem: unknown;
  readonly calendar?: Calendar | undefined;
}

const badOrder = (cause: string) => refusal('bad-option', { option: 'quote' }, cause);

/** Reads an amount such as `40@3`, or for a factory lines of `product=amount` with commas between them. */
export function readNewOrder(text: string, { model, problem, calendar }: Subject, order?: DateOrder) {
  if (model.name !== FACTORY) return readAmount(text, calendar, order);
  const ids = entriesOf(problem, 'products').map(({ id }) => String(id));
  // A product's id may hold a comma, so only one that follows a period ends a line.
  const lines = text.split(/(?<=@[^,@]*),/).map((line) => {
    const at = line.lastIndexOf('=');
    if (at < 1)
      throw badOrder(
        `expected a product, "=", a quantity, "@" and a period, such as ${ids[0]}=40@${periodLabel(1, calendar)}; found ${quote(line)}`,
      );
    return {
      product: findProduct(line.slice(0, at), ids),
      ...readAmount(line.slice(at + 1), calendar, order),
    };
  });
  return { lines };
}

function findProduct(typed: string, ids: readonly string[]): string {
  const alike = ids.includes(typed) ? [typed] : ids.filter((id) => foldedId(id) === foldedId(typed));
  if (alike.length === 1) return alike[0];
  throw badOrder(`${quote(typed)} is not among the products${didYouMean(typed, ids)}`);
}

/** A quantity, `@`, and a period or, where the problem has a calendar, a date. */
function readAmount(text: string, calendar?: Calendar, order?: DateOrder) {
  const [amount, when = '', ...rest] = text.split('@').map((part) => part.trim());
  const quantity = amount.includes(',') ? undefined : parseNumber(amount, 'point');
  const days = new Set((order ? [order] : DATE_ORDERS).flatMap((way) => parseDate(when, way) ?? []));
  const [day] = days;
  const isSound = calendar ? days.size === 1 : /^[1-9]\d*$/.test(when);
  if (quantity === undefined || quantity <= 0 || rest.length > 0 || !isSound) {
    const example = calendar ? `a date, such as 40@${periodLabel(1, calendar)}` : 'a period, such as 40@3';
    throw badOrder(`expected a quantity above 0, "@" and ${example}; found ${quote(text)}`);
  }
  const period = calendar ? toPeriod(bucketOf(day, calendar.bucket), calendar) : Number(when);
  if (period < 1) throw badOrder(`${when} is before the first period, ${periodLabel(1, calendar)}`);
  return { period, quantity };
}
