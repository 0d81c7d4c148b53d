// Charts of plans that were made on samples of demand: the spread of profit, and an assortment.
import * as Plot from '@observablehq/plot';
import { rowsOf, type ReportInput } from '../input.ts';
import { formatAmount } from '../wording/numbers.ts';
import { amountAxis, barFrame, byIndex, thinned, type Chart } from './chart.ts';
import { COLOURS } from './colours.ts';

const MAX_BARS = 20;
const MAX_STEPS = 500;

/** The scenarios from worst to best, each as wide as its chance. */
export function profitSpreadChart(input: ReportInput): Chart[] {
  const scenarios = rowsOf<{ probability: number; profit: number }>(input, 'scenarios');
  if (scenarios.length === 0) return [];
  const { expectedProfit, tailProfit } = input.result.plan as object as Record<string, number>;
  let chance = 0;
  const sorted = scenarios
    .filter(({ probability }) => probability > 0)
    .sort((a, b) => a.profit - b.profit)
    .map(({ probability, profit }) => ({ from: (chance += probability) - probability, profit }));
  const { rows, note = '' } = thinned(sorted, MAX_STEPS);
  const marks = [
    Plot.rectY(rows, {
      x1: 'from',
      x2: (_, index) => rows[index + 1]?.from ?? 1,
      y: 'profit',
      fill: ({ profit }) => (profit < 0 ? COLOURS.declined : COLOURS.pale),
      shapeRendering: 'crispEdges',
    }),
    Plot.ruleY([expectedProfit], { stroke: COLOURS.chosen, strokeWidth: 2 }),
    Plot.ruleY([tailProfit], { stroke: COLOURS.accent, strokeWidth: 2 }),
  ];
  return [
    {
      title: 'The spread of profit',
      note: `Scenarios run from worst to best, each as wide as its chance. ${note}`,
      legend: { mean: COLOURS.chosen, 'mean of the tail': COLOURS.accent },
      plot: {
        x: {
          label: 'Chance of no more',
          labelArrow: 'none',
          labelAnchor: 'center',
          domain: [0, 1],
          tickFormat: '.0%',
        },
        y: amountAxis('Profit'),
        color: { type: 'identity' },
        marks,
      },
    },
  ];
}

/** What safety costs: the mean profit beside that of the worst scenarios, over a sweep. */
export function safetyChart({ sweep }: ReportInput): Chart[] {
  const points = sweep?.points.filter(({ tailProfit }) => tailProfit !== undefined) ?? [];
  if (!sweep || points.length === 0) return [];
  const series = (y: string, colour: string) => [
    Plot.line(points, { x: 'value', y, stroke: colour, strokeWidth: 2 }),
    Plot.dot(points, { x: 'value', y, r: 2.5, fill: colour }),
  ];
  const marks = [...series('expectedProfit', COLOURS.chosen), ...series('tailProfit', COLOURS.accent)];
  return [
    {
      title: `Mean and tail as ${sweep.field} varies`,
      legend: { mean: COLOURS.chosen, 'mean of the tail': COLOURS.accent },
      plot: { x: amountAxis(null, { grid: false }), y: amountAxis('Profit'), marks },
    },
  ];
}

interface Product {
  id: string;
  selected: boolean;
  stock: number;
  expectedDemand: number;
  load: number;
  profit: number;
}

export function assortmentCharts(input: ReportInput): Chart[] {
  const products = rowsOf<Product>(input, 'products');
  if (products.at(0)?.expectedDemand === undefined) return [];
  return [stockChart(products), ...returnChart(products.filter(({ selected }) => selected))];
}

function stockChart(products: Product[]): Chart {
  const shown = products.toSorted((a, b) => b.profit - a.profit).slice(0, MAX_BARS);
  const marks = [
    Plot.barX(shown, { x: 'stock', y: byIndex, fill: COLOURS.chosen }),
    Plot.tickX(shown, { x: 'expectedDemand', y: byIndex, stroke: COLOURS.accent, strokeWidth: 3 }),
    Plot.text(shown, {
      x: ({ stock, expectedDemand }: Product) => Math.max(stock, expectedDemand),
      y: byIndex,
      // The label may stand beside the mark of the mean, so it says what it counts.
      text: ({ selected, stock }: Product) => (selected ? `stock ${formatAmount(stock)}` : 'not listed'),
      dx: 6,
      textAnchor: 'start',
    }),
  ];
  return {
    title: 'Stock beside mean demand',
    note: products.length > MAX_BARS ? `The ${MAX_BARS} most profitable.` : undefined,
    legend: { stock: COLOURS.chosen, 'mean demand': COLOURS.accent },
    plot: {
      ...barFrame(shown.map(({ id }) => id)),
      x: amountAxis('Units', { labelAnchor: 'center' }),
      marks,
    },
  };
}

function returnChart(listed: Product[]): Chart[] {
  if (listed.length < 2) return [];
  let [load, profit] = [0, 0];
  const steps = listed
    .toSorted((a, b) => b.profit / b.load - a.profit / a.load || 0)
    .map((product) => ({ id: product.id, load: (load += product.load), profit: (profit += product.profit) }));
  const points = [{ load: 0, profit: 0 }, ...thinned(steps, MAX_STEPS).rows, { load, profit }];
  const at = { x: 'load', y: 'profit' };
  const marks = [
    Plot.line(points, { ...at, stroke: COLOURS.chosen, strokeWidth: 2 }),
    steps.length <= MAX_BARS ? Plot.dot(steps, { ...at, r: 3.5, fill: COLOURS.chosen, title: 'id' }) : null,
  ];
  return [
    {
      title: 'What the budget or space earns',
      note: 'Listed products add up, from the best return to the worst.',
      plot: { x: amountAxis('Load', { grid: false, labelAnchor: 'center' }), y: amountAxis('Profit'), marks },
    },
  ];
}
