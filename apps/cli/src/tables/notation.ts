// Works out how each sheet writes its numbers and dates, and refuses to guess where nothing shows it.
import { weighEvidence } from '../cells/convention.ts';
import { parseDate, type DateOrder } from '../cells/dates.ts';
import { currencyOf, parseNumber, type DecimalMark } from '../cells/numbers.ts';
import { quote, UserError } from '../errors.ts';
import { placeOf, type Cell, type Sheet } from '../files/sheet.ts';
import { PERIOD } from './fields.ts';
import type { TableOptions } from './options.ts';
import type { RawRecord, Source } from './source.ts';

export interface Notation {
  readonly mark: DecimalMark;
  readonly order: DateOrder;
}

interface Sighting {
  readonly cell: Cell;
  readonly source: Source;
  readonly record: RawRecord;
  readonly name: string;
}

/** Names the cell of a record that holds a key or a field. */
export function cellPlace(source: Source, record: RawRecord, name: string): string {
  return placeOf(source.sheet, record.row.line, record.title ?? source.titles.get(name));
}

const placeOfSighting = ({ source, record, name }: Sighting) => cellPlace(source, record, name);

/** The notation of each sheet: what its own cells show, or else the other files of the same table. */
export function findNotations(sources: readonly Source[], options: TableOptions): Map<Sheet, Notation> {
  const sheets = [...new Set(sources.map(({ sheet }) => sheet))].map((sheet) => {
    const own = sources.filter((source) => source.sheet === sheet);
    const numbers = [...sightings(own, 'number')];
    checkCurrencies(numbers, options);
    return {
      sheet,
      table: own[0].table,
      marks: weighEvidence(numbers, ['point', 'comma'], parseNumber),
      orders: weighEvidence(
        options.bucket ? sightings(own, 'period') : [],
        ['day-first', 'month-first'],
        parseDate,
      ),
    };
  });
  const agreed = <Way>(ways: (Way | undefined)[]): Way | undefined => {
    const [way, other] = new Set(ways.filter((one) => one !== undefined));
    return other === undefined ? way : undefined;
  };

  const faults: string[] = [];
  const notations = new Map<Sheet, Notation>();
  for (const { sheet, table, marks, orders } of sheets) {
    const kin = sheets.filter((other) => other.table === table || other.sheet.file === sheet.file);
    const mark = options.decimal ?? marks.way ?? agreed(kin.map((other) => other.marks.way));
    const order = options.dates ?? orders.way ?? agreed(kin.map((other) => other.orders.way));
    // Those who write a decimal comma do not separate their cells by commas, so 2.125 is safe there.
    const doubtful = sheet.delimiter === ',' ? withComma(sources, sheet, marks.ambiguous) : marks.ambiguous;
    if (!mark && doubtful) {
      const [point, comma] = [parseNumber(doubtful.cell, 'point'), parseNumber(doubtful.cell, 'comma')];
      faults.push(
        `${placeOfSighting(doubtful)}: ${quote(doubtful.cell)} is ambiguous. Give --decimal point if it is ${point}, or --decimal comma if it is ${comma}.`,
      );
    }
    if (!order && orders.ambiguous) {
      faults.push(
        `${placeOfSighting(orders.ambiguous)}: ${quote(orders.ambiguous.cell)} is ambiguous, and no other date settles it. Give --dates day-first or --dates month-first.`,
      );
    }
    notations.set(sheet, { mark: mark ?? 'point', order: order ?? 'day-first' });
  }
  if (faults.length > 0) throw new UserError(faults);
  return notations;
}

function withComma(sources: readonly Source[], sheet: Sheet, ambiguous?: Sighting): Sighting | undefined {
  if (!ambiguous) return undefined;
  const numbers = [
    ...sightings(
      sources.filter((source) => source.sheet === sheet),
      'number',
    ),
  ];
  const candidates = numbers.filter(({ cell }) => String(cell).includes(','));
  return weighEvidence(candidates, ['point', 'comma'], parseNumber).ambiguous;
}

/** The cells of a kind whose reading could depend on the notation. */
function* sightings(sources: readonly Source[], kind: 'number' | 'period'): Generator<Sighting> {
  const matters = (cell: Cell | undefined): cell is string => typeof cell === 'string' && /\D/.test(cell);
  for (const source of sources) {
    const periodKey = kind === 'period' ? source.table.keys.indexOf(PERIOD) : -1;
    const fields = [...source.fields.entries()].filter(([, { type }]) => type.kind === kind);
    for (const record of source.records) {
      const key = record.keys[periodKey];
      if (matters(key)) yield { cell: key, source, record, name: PERIOD.column };
      for (const [index, { name }] of fields) {
        const cell = record.cells[index];
        if (matters(cell)) yield { cell, source, record, name };
      }
    }
  }
}

function checkCurrencies(numbers: readonly Sighting[], options: TableOptions): void {
  let first: string | undefined;
  for (const sighting of numbers) {
    const currency =
      parseFloat(String(sighting.cell)) === Number(sighting.cell) ? undefined : currencyOf(sighting.cell);
    first ??= currency;
    if (currency === undefined || currency === first) continue;
    options.note(
      `${placeOfSighting(sighting)} is in ${currency}, and earlier cells in ${first}. Nothing is converted.`,
    );
    return;
  }
}
