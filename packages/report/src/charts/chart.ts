// What every chart shares. Charts are drawn here as SVG, so that the page needs no script.
import { periodLabel, type Calendar } from '@demandflex/tables/internal';
import * as Plot from '@observablehq/plot';
import type { DrawnChart } from '../input.ts';
import { tickDates } from '../wording/dates.ts';
import { shortened } from '../wording/names.ts';
import { formatAmount } from '../wording/numbers.ts';

export interface Chart {
  title: string;
  note?: string;
  /** The colour of each series, by name. */
  legend?: Record<string, string>;
  plot: Plot.PlotOptions;
}

const WIDTH = 500;
const MAX_MARKS = 2000;

export function drawChart({ title, note, legend = {}, plot }: Chart, document: Document): DrawnChart {
  const svg = Plot.plot({
    document,
    width: WIDTH,
    height: 280,
    marginLeft: 62,
    marginRight: 32,
    marginTop: 28,
    marginBottom: 42,
    ...plot,
  });
  // The serialiser leaves some characters of attributes raw, so users' text goes only into text nodes.
  svg.setAttribute('role', 'img');
  // Attributes, since a Content-Security-Policy may forbid inline styles.
  svg.setAttribute('font-size', '11');
  svg.setAttribute('font-family', 'inherit');
  return { title, note, legend, svg: svg.outerHTML };
}

/** An axis of amounts, with large ones shortened so that they fit its margin. */
export function amountAxis(label: string | null, options: Plot.ScaleOptions = {}): Plot.ScaleOptions {
  const tickFormat = (value: number) =>
    value.toLocaleString('en-US', {
      notation: Math.abs(value) >= 1e6 ? 'compact' : 'standard',
      maximumSignificantDigits: 6,
    });
  return { label, labelArrow: 'none', grid: true, nice: true, ticks: 6, tickFormat, ...options };
}

/** An axis of whole numbers from `first` to `last`, with as many ticks as have room. */
export function countAxis(label: string | null, first: number, last: number, most = 13): Plot.ScaleOptions {
  const step = Math.ceil((last - first + 1) / most);
  const ticks = Array.from({ length: Math.floor((last - first) / step) + 1 }, (_, k) => first + k * step);
  return {
    label,
    labelArrow: 'none',
    labelAnchor: 'center',
    domain: [first - 0.6, last + 0.6],
    ticks,
    tickFormat: formatAmount,
  };
}

/** So many have room, even if two neighbours have their years. */
export const DATE_TICKS = 5;

export function periodAxis(last: number, calendar?: Calendar): Plot.ScaleOptions {
  if (!calendar) return countAxis('Period', 1, last);
  const axis = countAxis(calendar.bucket === 'week' ? 'Week of' : null, 1, last, DATE_TICKS);
  return withDateTicks(axis, (period) => String(periodLabel(period, calendar)));
}

/** A `countAxis` whose ticks show the date of each number. */
export function withDateTicks(axis: Plot.ScaleOptions, labelOf: (at: number) => string): Plot.ScaleOptions {
  const dates = tickDates((axis.ticks as number[]).map(labelOf));
  return { ...axis, tickFormat: (_: number, tick: number) => dates[tick] };
}

/** About the pixels that a label takes. Capitals are wider, and the letters of East Asia wider still. */
const widthOf = (label: string) =>
  [...label].reduce(
    (width, letter) => width + (letter > '\u2e7f' ? 11 : /\p{Lu}/u.test(letter) ? 8 : 6.5),
    0,
  );

/** The frame of a chart with one horizontal bar for each name. Bars are placed by index, as names may repeat. */
export function barFrame(names: string[]): Plot.PlotOptions {
  const shown = names.map(shortened);
  return {
    height: 70 + Math.max(3, names.length) * (names.length > 10 ? 17 : 34),
    marginLeft: 24 + Math.max(13, ...shown.map(widthOf)),
    marginRight: 88,
    marginTop: 12,
    y: { type: 'band', label: null, tickSize: 0, padding: 0.25, tickFormat: (index: number) => shown[index] },
  };
}

export const byIndex = (_: unknown, index: number) => index;

/** An even sample of rows too many to draw, with a note that says so. */
export function thinned<Row>(rows: Row[], most = MAX_MARKS): { rows: Row[]; note?: string } {
  const stride = Math.ceil(rows.length / most);
  if (stride <= 1) return { rows };
  return {
    rows: rows.filter((_, index) => index % stride === 0),
    note: `One in ${formatAmount(stride)} is drawn.`,
  };
}
