import type { ReportContent } from '../content.ts';
import { Markup, markup } from '../html.ts';
import { SEARCH_TITLE, type DrawnChart } from '../input.ts';
import type { ReportTable } from '../sections/tables.ts';
import { STYLE } from './style.ts';
import { tableCard } from './table.ts';

/** One page that needs no network and no script: the decision, its charts and rows, and last how it was found. */
export function drawPage(content: ReportContent, whereAllRowsAre?: string): string {
  const { model, headline, lines, source, read, doubts, warnings, tiles, charts, tables, method } = content;
  const cards = (leading: boolean) =>
    tables
      .filter((table) => (table.leads ?? false) === leading && !saysNothing(table))
      .map((table) => tableCard(table, whereAllRowsAre));
  const search = charts.find(({ title }) => title === SEARCH_TITLE);
  return markup`<!doctype html>
<html lang="en"><head><meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${headline}</title><style>${new Markup(STYLE)}</style></head>
<body><main><header><p class="quiet">demandflex · ${model}</p><h1>${headline}</h1>
${paragraphs(lines)}${source && markup`<p class="quiet">${source}</p>`}${paragraphs(warnings, 'warning')}</header>
<div class="tiles">${tiles.map(([label, value]) => markup`<div class="tile"><span class="quiet">${label}</span><b>${value}</b></div>`)}</div>
${cards(true)}
<div class="charts">${charts.filter((chart) => chart !== search).map(figure)}</div>
${[...read, ...doubts].join(' ') !== source && markup`<section class="card read"><h2>What was read</h2>${paragraphs(read)}${paragraphs(doubts, 'warning')}</section>`}
${cards(false)}
${method && markup`<footer><h2>How it was solved</h2><p class="quiet">${method}</p>${search && figure(search)}</footer>`}
</main></body></html>
`.text;
}

/** True for such as the customers, where every one is served in full. */
const saysNothing = ({ header, rows }: ReportTable) =>
  header.includes('Served') &&
  rows.every((row) => row.slice(1).every((value) => value === true || value === 1));

const paragraphs = (lines: readonly string[], kind?: string) =>
  lines.map((line) => markup`<p${kind && markup` class="${kind}"`}>${line}</p>`);

function figure({ title, note, legend, svg }: DrawnChart): Markup {
  const keys = Object.entries(legend).map(
    ([name, colour]) => markup`<span class="key"><i style="background:${colour}"></i>${name}</span> `,
  );
  return markup`<figure class="card"><h2>${title}</h2><div class="quiet">${keys}${note}</div>${new Markup(svg)}</figure>`;
}
