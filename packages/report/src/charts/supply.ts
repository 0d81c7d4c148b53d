// Charts of how the chosen demand is served.
import * as Plot from '@observablehq/plot';
import { formatAmount } from '../wording/numbers.ts';
import { amountAxis, barFrame, byIndex, periodAxis, type Chart } from './chart.ts';
import { rowsOf, type ReportInput } from '../input.ts';
import { COLOURS } from './colours.ts';

interface Period {
  period: number;
  demand: number;
  production: number;
  stock: number;
  capacity?: number;
  /** The site, in a plan with several. */
  facility?: string;
  id?: string;
}

const MAX_PERIODS = 400;
const MAX_SITES = 6;
const MAX_RESOURCES = 40;
const MAX_UNUSED = 4;

export function productionCharts(input: ReportInput): Chart[] {
  const sites = new Map<string, Period[]>();
  const add = (rows: Period[], titleOf: (row: Period) => string) => {
    for (const row of rows) {
      const site = sites.get(titleOf(row)) ?? [];
      sites.set(titleOf(row), site);
      site.push(row);
    }
  };
  add(
    rowsOf(input, 'periods'),
    ({ facility }) => `Production and stock${facility === undefined ? '' : ` at ${facility}`}`,
  );
  add(rowsOf(input, 'warehouse'), () => 'Supply and stock at the warehouse');
  add(rowsOf(input, 'retailers'), ({ id }) => `Supply and stock at retailer ${id}`);
  const active = [...sites].filter(([, rows]) =>
    rows.some(({ production, stock }) => production > 0 || stock > 0),
  );
  const charts = active.slice(0, MAX_SITES).map(([title, rows]) => productionChart(input, title, rows));
  if (active.length > MAX_SITES)
    charts[0].note =
      `${charts[0].note ?? ''} The first ${MAX_SITES} of ${formatAmount(active.length)} sites are drawn.`.trim();
  return charts;
}

function productionChart({ calendar }: ReportInput, title: string, periods: Period[]): Chart {
  const rows = periods.slice(0, MAX_PERIODS);
  const limited = rows[0].capacity !== undefined;
  const span = (half: number) => ({
    x1: ({ period }: Period) => period - half,
    x2: ({ period }: Period) => period + half,
  });
  const r = rows.length > 60 ? 1 : 3;
  const marks = [
    Plot.rectY(rows, {
      ...span(0.36),
      y: 'production',
      fill: COLOURS.pale,
      title: ({ production }: Period) => formatAmount(production),
    }),
    limited
      ? Plot.ruleY(rows, { ...span(0.5), y: 'capacity', stroke: COLOURS.ink, strokeDasharray: '4 3' })
      : null,
    Plot.ruleY([0]),
    Plot.line(rows, { x: 'period', y: 'stock', stroke: COLOURS.accent, strokeWidth: Math.min(2, r) }),
    Plot.dot(rows, { x: 'period', y: 'demand', r, fill: COLOURS.chosen }),
  ];
  return {
    title,
    note: periods.length > MAX_PERIODS ? `The first ${MAX_PERIODS} periods.` : undefined,
    legend: {
      production: COLOURS.pale,
      demand: COLOURS.chosen,
      'closing stock': COLOURS.accent,
      ...(limited && { capacity: COLOURS.ink }),
    },
    plot: { x: periodAxis(rows.length, calendar), y: amountAxis('Units'), marks },
  };
}

export function loadsChart(input: ReportInput): Chart[] {
  type Resource = { id: string; open: boolean; load: number; capacity?: number };
  const all = rowsOf<Resource>(input, 'resources', 'facilities');
  const used = all.filter(({ open }) => open);
  const shown = all.length - used.length > MAX_UNUSED ? used.sort((a, b) => b.load - a.load) : all;
  if (shown.length === 0) return [];
  const rows =
    shown.length > MAX_RESOURCES ? shown.toSorted((a, b) => b.load - a.load).slice(0, MAX_RESOURCES) : shown;
  const notes = [
    shown.length > rows.length && `The ${MAX_RESOURCES} with the most load.`,
    all.length > shown.length && `${formatAmount(all.length - shown.length)} more are unused.`,
  ];
  const limited = rows.some(({ capacity }) => capacity !== undefined);
  const label = ({ open, load, capacity }: Resource) => {
    if (!open) return 'unused';
    return capacity ? `${Math.round((100 * load) / capacity)}%` : formatAmount(load);
  };
  const marks = [
    limited
      ? Plot.barX(rows, {
          x: ({ capacity = 0 }: Resource) => capacity,
          y: byIndex,
          fill: COLOURS.pale,
          fillOpacity: 0.6,
        })
      : null,
    Plot.barX(rows, {
      x: 'load',
      y: byIndex,
      fill: COLOURS.chosen,
      title: ({ load }: Resource) => formatAmount(load),
    }),
    Plot.text(rows, {
      x: ({ load, capacity = load }: Resource) => capacity,
      y: byIndex,
      text: label,
      dx: 5,
      textAnchor: 'start',
    }),
  ];
  return [
    {
      title: rowsOf(input, 'resources').length > 0 ? 'Load on each resource' : 'Load at each site',
      note: notes.filter(Boolean).join(' ') || undefined,
      legend: limited ? { load: COLOURS.chosen, capacity: COLOURS.pale } : {},
      plot: { ...barFrame(rows.map(({ id }) => id)), x: amountAxis('Units', { nice: false }), marks },
    },
  ];
}
