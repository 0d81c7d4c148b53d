// The parts that every model's schema is made of. Their descriptions and marks reach the JSON
// Schema, from which the CLI derives flags and tables, and the docs their lists of fields.
import * as z from 'zod';

/** The longest list or array that any problem may hold. */
export const MAX_LENGTH = 5_000_000;
/** The largest magnitude of any number, so that no sum or product overflows. */
export const MAX_NUMBER = 1e30;

type Immutable<T> = T extends object ? { readonly [Key in keyof T]: Immutable<T[Key]> } : T;
/** What a caller may pass where this schema is expected. */
export type InputOf<Schema extends z.ZodType> = Immutable<z.input<Schema>>;

const signed = z.number().min(-MAX_NUMBER).max(MAX_NUMBER);
const unsigned = z.number().min(0).max(MAX_NUMBER);

/** A number from 0 that is not money: a quantity, a capacity, a rate. */
export const quantity = (description: string) => unsigned.meta({ description });
/** A cost or price, from 0. */
export const money = (description: string) => unsigned.meta({ description, 'x-unit': 'money' });
/** A value or profit, which may be negative. */
export const signedMoney = (description: string) => signed.meta({ description, 'x-unit': 'money' });
/** A quantity for each unit of money, from 0: the slope of a demand line. */
export const perMoney = (description: string) => unsigned.meta({ description, 'x-unit': 'per-money' });
/** Any other number. */
export const signedNumber = (description: string) => signed.meta({ description });
/** A yes or no that is no by default. */
export const flag = (description: string) => z.boolean().meta({ description }).optional();
/** A period, counted from 1. */
export const period = (description: string, last: number) =>
  z.int().min(1).max(last).meta({ description, 'x-kind': 'period' });

/** One number for all periods, or one for each. */
export const series = (value: z.ZodNumber) =>
  z.union([value, z.array(value)]).meta({ ...value.meta(), 'x-kind': 'series' });

/** One number for each period: it sets the horizon, so a single number will not do. */
export const byPeriod = (value: z.ZodNumber) =>
  z.array(value).meta({ ...value.meta(), 'x-kind': 'by-period' });

/** One number, one for each demand, or a matrix `[resource][demand]`. `null` forbids a pairing. */
export const pair = (value: z.ZodNumber) =>
  z
    .union([value, z.array(value.nullable()), z.array(z.array(value.nullable()))])
    .meta({ ...value.meta(), 'x-kind': 'pair' });

/** Points `[x, money]`, joined by straight lines. */
export const curve = (description: string) =>
  z
    .array(z.tuple([quantity('x'), signedMoney('y')]))
    .min(1)
    .meta({ description, 'x-kind': 'curve' });

const id = z
  .string()
  .meta({ description: 'A unique name; by default the position, counted from 1' })
  .optional();

/** A list whose entries have these fields and an optional `id`. */
export function list<Shape extends z.ZodRawShape>(description: string, shape: Shape, limit = MAX_LENGTH) {
  const entries = z.array(z.strictObject({ id, ...shape }));
  // `parse` enforces MAX_LENGTH itself, and a check on the array would make the validator copy it.
  return (limit < MAX_LENGTH ? entries.max(limit) : entries).meta({
    description,
    'x-kind': 'list',
    maxItems: limit,
  });
}

/** A whole problem: these fields, and the keys that a file may add. */
export const problem = <Name extends string, Shape extends z.ZodRawShape>(name: Name, shape: Shape) =>
  z.strictObject({ $schema: z.string().optional(), model: z.literal(name).optional(), ...shape });

/** The rows of a plan that speak of a list's entries by id. Other fields of a row are ignored. */
export const rows = <Shape extends z.ZodRawShape>(shape: Shape) =>
  z.array(z.object({ id: z.string(), ...shape }));
