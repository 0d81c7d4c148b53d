// The (l,S) inequalities of Barany, Van Roy and Wolsey (1984), in their Wagner-Whitin form (Pochet and
// Wolsey 1994): a need that no setup since period k can serve was in stock before k. They are stated
// for each line or small pool of lines, so that a fraction of an order needs that fraction of a setup, and on echelon stock,
// so that they hold for components too.
import { ProgramBuilder, sum, type LpRow, type Term } from '@demandflex/core/internal';
import { rowOf, type Factory } from '../../data.ts';
import { NONE, type Columns } from './columns.ts';

const TUNING = {
  /** A cut looks this many economic order intervals ahead, as in Van Vyve and Wolsey (2006). */
  intervals: 2,
  /** But no fewer periods than this, since scarce capacity makes setups dearer than their cost. */
  leastReach: 3,
  /** And no more than this. */
  mostReach: 16,
  /** A period's lines are pooled so that the cuts add about this many columns, for each setup that is open. */
  columnsForSetup: 8,
  /** The most paths to a product's ancestors that its echelon follows. */
  echelonSize: 24,
  /** A cut counts as broken if it lacks this share of its needs. */
  leastBreach: 1e-3,
};

/** A unit of `product` that is needed in period t holds `factor` units that were needed `lead` periods before. */
interface Member {
  product: number;
  factor: number;
  lead: number;
}

/** By period, all in units of the echelon's own product. */
interface Echelon {
  members: Member[];
  firm: Float64Array;
  receipts: Float64Array;
  /** The least stock at the start of each period, and at the end of the last. */
  floor: Float64Array;
  sales: Term[][];
  replaced: Term[][];
}

/** What a period asks for. The share of it that was in stock is at least `firm`, less the sum of `terms`. */
interface Need {
  name: string;
  units: number;
  firm: number;
  terms: Term[];
}

/** The sum of `supply`, less the units of the needs that were in stock, is at least `least`. */
interface SetupCut {
  name: string;
  supply: Term[];
  needs: Need[];
  least: number;
}

/** States every cut in the program, with a column for the share of each need that was in stock. */
export function addSetupCuts(columns: Columns): void {
  const { program } = columns;
  const stocked = new Map<Need, number>();
  const stockedOf = (need: Need) => {
    let column = stocked.get(need);
    if (column === undefined) {
      stocked.set(need, (column = program.variable(`stocked_${need.name}`, { upper: 1 })));
      program.atLeast(`source_${need.name}`, [[column, 1], ...need.terms], need.firm);
    }
    return column;
  };
  for (const { name, supply, needs, least } of setupCuts(columns, TUNING.columnsForSetup))
    program.atLeast(name, [...supply, ...needs.map((need): Term => [stockedOf(need), -need.units])], least);
}

/** The cuts that these values break. Each is a row with no new column, over just the needs that lack a setup. */
export function brokenCuts(cuts: readonly SetupCut[], values: Float64Array): LpRow[] {
  const totalOf = (terms: Term[]) => terms.reduce((total, term) => total + term[1] * values[term[0]], 0);
  const broken = new ProgramBuilder('max');
  for (const { name, supply, needs, least } of cuts) {
    const lacking = needs.filter(({ firm, terms }) => firm > totalOf(terms));
    const [owed, wanted] = [
      lacking.reduce((total, { units, firm, terms }) => total + units * (firm - totalOf(terms)), least),
      lacking.reduce((total, { units }) => total + units, 0),
    ];
    if (wanted === 0 || owed - totalOf(supply) <= TUNING.leastBreach * wanted) continue;
    const served = lacking.flatMap(({ units, terms }) =>
      terms.map(([column, rate]): Term => [column, units * rate]),
    );
    broken.atLeast(name, [...supply, ...served], least + sum(lacking.map(({ units, firm }) => units * firm)));
  }
  return broken.rows;
}

/** The cuts from each open setup, with about so many needs in each. */
export function setupCuts(columns: Columns, needsInCut: number): SetupCut[] {
  const { products, periods } = columns.data;
  const isOpen = (setup: number) => setup !== NONE && columns.program.columns[setup].lower === 0;
  return products.ids.flatMap((_, product) => {
    const setups = Array.from(columns.setup.subarray(product * periods, (product + 1) * periods));
    if (!setups.some(isOpen)) return [];
    const echelon = echelonOf(columns, product);
    const reach = Math.min(TUNING.mostReach, reachOf(columns.data, product, echelon));
    const pools = echelon.sales.map((sales) => pooled(sales, Math.ceil(needsInCut / reach)));
    return setups.flatMap((setup, start) =>
      isOpen(setup) ? cutsFrom(columns, echelon, pools, start, reach) : [],
    );
  });
}

/** Splits the lines of a period into at most this many pools. The fewer, the smaller and the weaker the cut. */
function pooled(sales: Term[], count: number): Term[][] {
  const size = Math.ceil(sales.length / count) || 1;
  return Array.from({ length: Math.ceil(sales.length / size) }, (_, pool) =>
    sales.slice(pool * size, (pool + 1) * size),
  );
}

function reachOf({ products, periods }: Factory, product: number, { firm, sales }: Echelon): number {
  const demand = sum(firm) + sum(sales.flat().map(([, quantity]) => quantity));
  const [setup, holding] = [products.setupCost, products.holdingCost].map((costs) =>
    sum(rowOf(costs, product, periods)),
  );
  const interval = holding * demand > 0 ? Math.sqrt((2 * setup * periods) / (holding * demand)) : periods;
  return Math.max(TUNING.leastReach, Math.ceil(TUNING.intervals * interval));
}

function membersOf({ parentsOf, products }: Factory, product: number): Member[] {
  const members = [{ product, factor: 1, lead: 0 }];
  for (const { product: part, factor, lead } of members) {
    for (const row of parentsOf[part].slice(0, TUNING.echelonSize - members.length))
      members.push({
        product: row.product,
        factor: factor * row.quantity,
        lead: lead + products.leadTime[row.product],
      });
  }
  return members;
}

function echelonOf(columns: Columns, own: number): Echelon {
  const { products, periods, substitutesOf } = columns.data;
  const echelon: Echelon = {
    members: membersOf(columns.data, own),
    firm: new Float64Array(periods),
    receipts: new Float64Array(periods),
    floor: new Float64Array(periods + 1),
    sales: Array.from({ length: periods }, () => []),
    replaced: Array.from({ length: periods }, () => []),
  };
  for (const { product, factor, lead } of echelon.members) {
    for (let t = 0; t <= periods; t++) {
      const before = Math.min(t + lead, periods) - 1;
      const least =
        before < 0
          ? products.initialInventory[product]
          : columns.program.columns[columns.stock[product * periods + before]].lower;
      echelon.floor[t] += factor * least;
      if (t + lead >= periods) continue;
      const cell = product * periods + t + lead;
      echelon.firm[t] += factor * products.demand[cell];
      echelon.receipts[t] += factor * products.receipts[cell];
      for (const [share, quantity] of columns.sales[cell]) echelon.sales[t].push([share, factor * quantity]);
      for (const { index } of substitutesOf[product])
        echelon.replaced[t].push([columns.substituted[index * periods + t + lead], factor]);
    }
  }
  return echelon;
}

/** The cuts on the stock before a batch that starts in this period would arrive. */
function cutsFrom(
  columns: Columns,
  echelon: Echelon,
  pools: Term[][][],
  start: number,
  reach: number,
): SetupCut[] {
  const { program, data } = columns;
  const { products, periods } = data;
  const own = echelon.members[0].product;
  const first = start + products.leadTime[own];
  const label = `${products.ids[own]}_${first + 1}`;
  const cuts: SetupCut[] = [];
  const supply: Term[] = [];
  const needs: Need[] = [];
  let opening = 0;
  for (const { product, factor, lead } of echelon.members) {
    const before = Math.min(first + lead, periods) - 1;
    if (before < 0) opening += factor * products.initialInventory[product];
    else supply.push([columns.stock[product * periods + before], factor]);
  }
  let floor = echelon.floor[first];
  let received = 0;
  let isPending = false;
  const flush = (last: number) => {
    if (isPending)
      cuts.push({
        name: `cover_${label}_${last + 1}`,
        supply: [...supply],
        needs: [...needs],
        least: floor - opening - received,
      });
    isPending = false;
  };

  const setups: Term[] = [];
  let t = first;
  for (; t < Math.min(periods, first + reach); t++) {
    const cell = own * periods + start + t - first;
    const setup = columns.setup[cell];
    if (setup === NONE ? columns.batch[cell] !== NONE : program.columns[setup].lower === 1) break;
    if (setup !== NONE) setups.push([setup, 1]);
    // Other supply weakens the cut from here on, so the part before it is stated alone.
    if (echelon.receipts[t] > 0 || echelon.replaced[t].length > 0 || echelon.floor[t + 1] < floor)
      flush(t - 1);
    received += echelon.receipts[t];
    floor = Math.min(floor, echelon.floor[t + 1]);
    supply.push(...echelon.replaced[t]);
    for (const [index, pool] of [[], ...pools[t]].entries()) {
      // The first pool is the firm demand.
      const units = index === 0 ? echelon.firm[t] : sum(pool.map(([, quantity]) => quantity));
      if (units === 0) continue;
      const name = `${label}_${t + 1}_${index + 1}`;
      const wanted = pool.map(([share, quantity]): Term => [share, -quantity / units]);
      needs.push({ name, units, firm: Number(index === 0), terms: [...setups, ...wanted] });
      isPending = true;
    }
  }
  flush(t - 1);
  return cuts;
}
