// What a model can be given, from its schema.
import { loadModel, type ModelName } from '@demandflex/runner/internal';
import {
  demandBehind,
  fieldsOf,
  forcibleList,
  hasPeriods,
  HISTORY_USES,
  layoutOf,
  plansPeriods,
  salesSettings,
  SETTINGS,
  settingsOf,
  type Field,
} from '@demandflex/tables/internal';

export type FormField = Pick<Field, 'name' | 'description' | 'required' | 'type'>;
export type Form = Awaited<ReturnType<typeof formOf>>;

const plain = ({ name, description, required, type }: Field): FormField => ({
  name,
  // A form has nothing but settings.
  description: description
    .replace('as a setting, ', '')
    .replace('the length of any array by period, or else ', ''),
  required,
  type,
});

/** The numbers of an entry that say where or when it is, and are no cost or amount. */
const NOT_AMOUNTS = ['latitude', 'longitude', 'x', 'y'];

/** Few have one cost for every pair, or need to give the horizon, so these go last in a form. */
const isRare = ({ name, shape }: Field) => shape === 'pair' || name === 'periods';

export async function formOf(name: ModelName) {
  const model = await loadModel(name);
  const layout = layoutOf(model.jsonSchema());
  const use = HISTORY_USES[name];
  const tables = layout.tables.filter((table) => table.name !== SETTINGS);
  return {
    name,
    summary: model.summary,
    settings: settingsOf(layout)
      .toSorted((a, b) => Number(isRare(a)) - Number(isRare(b)))
      .map(plain),
    /** One value for all the markets or products of sales lines. */
    salesSettings: salesSettings(name, layout).map(plain),
    /** The settings that sales lines stand in for. */
    fitted: use?.fitted ?? [],
    solveOptions: fieldsOf(model.optionsSchema()).fields.map(plain),
    methods: Object.keys(model.methods),
    tables: tables.map(({ name, keys, fields }) => ({
      name,
      columns: [...keys.map(({ column }) => column), ...fields.map((field) => field.name)],
    })),
    /** The amounts of single entries that a what-if can change. */
    amounts: tables.flatMap(({ name: list, list: axis, fields }) =>
      fields
        .filter(
          ({ path, type, inPlaceOf }) => axis && path[0] === list && type.kind === 'number' && !inPlaceOf,
        )
        .filter((field) => !NOT_AMOUNTS.includes(field.name))
        .map((field) => ({ list, field: field.name })),
    ),
    forcible: forcibleList(layout),
    can: {
      explain: model.choices !== undefined,
      quote: name === 'order-selection' || name === 'production-planning',
      bucket: hasPeriods(layout) || use !== undefined,
      sales: use !== undefined,
      holdout: Boolean(use?.certain),
      horizon: use !== undefined && plansPeriods(layout, use),
      start: layout.isFactory ?? false,
      costPerUnit: layout.fields.some((field) => demandBehind(field, layout)),
    },
  };
}
