// The sales behind a problem: demand bucket by bucket, and against price.
import type { DemandSeries, SalesHistory } from '@demandflex/tables';
import { totalDemand } from '@demandflex/tables/internal';
import * as Plot from '@observablehq/plot';
import type { ReportInput } from '../input.ts';
import { amountAxis, countAxis, DATE_TICKS, thinned, withDateTicks, type Chart } from './chart.ts';
import { COLOURS } from './colours.ts';

const MAX_DEMAND_LINES = 6;

export function historyCharts(input: ReportInput): Chart[] {
  const history = input.summary?.history;
  if (!history) return [];
  const lines = history.series
    .slice(0, MAX_DEMAND_LINES)
    .flatMap((one, k) => lineChart(one, k, history, input));
  return [salesChart(history), ...lines];
}

function salesChart(history: SalesHistory): Chart {
  const { bucket, dates, holdout } = history;
  const { rows, note } = thinned(totalDemand(history).map((units, at) => ({ units, at })));
  const fill = ({ at }: { at: number }) => (at < dates.length - holdout ? COLOURS.chosen : COLOURS.declined);
  return {
    title: `Units sold each ${bucket}`,
    note,
    legend: holdout > 0 ? { 'planned on': COLOURS.chosen, 'held out': COLOURS.declined } : {},
    plot: {
      x: withDateTicks(countAxis(null, 0, dates.length - 1, DATE_TICKS), (at) => dates[at]),
      y: amountAxis('Units'),
      color: { type: 'identity' },
      marks: [Plot.rectY(rows, { x1: ({ at }) => at - 0.4, x2: ({ at }) => at + 0.4, y: 'units', fill })],
    },
  };
}

function lineChart(
  { id, demand, prices = [], line }: DemandSeries,
  index: number,
  { bucket, dates, holdout }: SalesHistory,
  { result }: ReportInput,
): Chart[] {
  if (!line) return [];
  const seen = prices
    .slice(0, dates.length - holdout)
    .flatMap((price, at) => (price === null ? [] : [[price, demand[at]]]));
  const plan = result.plan as { price?: number; markets?: { price: number | null }[] } | null;
  const chosen = plan?.markets?.[index].price ?? plan?.price;
  const onLine = (price: number) => [price, Math.max(0, line.intercept - line.slope * price)];
  const [low, high] = line.priceRange;
  const { rows, note } = thinned(seen);
  const marks = [
    Plot.dot(rows, { r: 3, fill: COLOURS.pale }),
    Plot.line([low, high].map(onLine), { stroke: COLOURS.chosen, strokeWidth: 2 }),
  ];
  // Beyond the prices seen the line is a guess, so it is dashed.
  if (chosen !== undefined)
    marks.push(
      Plot.line([Math.min(Math.max(chosen, low), high), chosen].map(onLine), {
        stroke: COLOURS.chosen,
        strokeDasharray: '4 4',
      }),
      Plot.dot([onLine(chosen)], { r: 6, fill: COLOURS.accent, stroke: 'white' }),
    );
  return [
    {
      title: `Demand against price${id === undefined ? '' : `: ${id}`}`,
      note,
      legend: {
        [`a ${bucket}`]: COLOURS.pale,
        'fitted line': COLOURS.chosen,
        ...(chosen !== undefined && { 'this plan': COLOURS.accent }),
      },
      plot: {
        x: amountAxis('Price', { grid: false, labelAnchor: 'center' }),
        y: amountAxis('Units', { insetTop: 8 }),
        marks,
      },
    },
  ];
}
