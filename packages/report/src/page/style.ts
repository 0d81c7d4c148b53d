import { COLOURS } from '../charts/colours.ts';
import { MAX_ROWS } from './table.ts';

export const STYLE = `
body { margin: 0; background: #f4f6f8; color: ${COLOURS.ink}; font: 15px/1.5 Inter, system-ui, sans-serif; }
main { max-width: 1080px; margin: 0 auto; padding: 28px 20px 48px; }
h1 { font-size: 26px; line-height: 1.25; margin: 2px 0 6px; }
h2 { font-size: 16px; margin: 0 0 4px; }
p { margin: 0 0 6px; overflow-wrap: anywhere; }
h1, h2 { overflow-wrap: anywhere; }
.read { font-size: 14px; }
footer { margin-top: 28px; }
footer figure { max-width: 512px; }
.quiet { color: #586574; font-size: 13px; }
.tiles { display: flex; flex-wrap: wrap; gap: 12px; margin: 16px 0; }
.charts { display: flex; flex-wrap: wrap; gap: 16px; margin: 16px 0; }
.tile, .card { background: white; border: 1px solid #dde3e9; border-radius: 8px; padding: 14px 16px; margin: 0; min-width: 0; }
section.card { margin: 16px 0; }
.tile { flex: 1 1 150px; display: flex; flex-direction: column; justify-content: space-between; gap: 2px; }
.tile b { font-size: 22px; line-height: 1.3; overflow-wrap: anywhere; }
.warning { background: #fff6e8; border-left: 4px solid ${COLOURS.accent}; padding: 8px 12px; }
.key { margin-right: 14px; white-space: nowrap; }
.key i { display: inline-block; width: 10px; height: 10px; margin-right: 5px; border-radius: 2px; }
figure svg { display: block; width: 100%; max-width: 540px; height: auto; margin: 6px auto 0; }
.charts figure { flex: 1 1 400px; }
.charts figure:has(.map) { flex-basis: 100%; }
figure svg.map { max-width: none; }
.scroll { max-height: 460px; overflow: auto; }
table { border-collapse: collapse; width: 100%; font-size: 14px; font-variant-numeric: tabular-nums; }
th { position: sticky; top: 0; background: white; color: #586574; font-weight: 600; }
th, td { padding: 5px 12px; text-align: left; border-bottom: 1px solid #e8ecf0; }
.number { text-align: right; }
td { white-space: nowrap; }
td.long { white-space: normal; min-width: 160px; }
.number + :not(.number) { padding-left: 2.2em; }
.yes { color: ${COLOURS.chosen}; font-weight: 600; }
.paper { display: none; }
@page { margin: 14mm; @bottom-right { content: counter(page) ' of ' counter(pages); font: 8pt system-ui, sans-serif; color: #586574; } }
@media print {
  body { background: white; font-size: 10pt; print-color-adjust: exact; -webkit-print-color-adjust: exact; }
  main { max-width: none; padding: 0; }
  h1 { font-size: 17pt; }
  h2 { font-size: 11pt; }
  .quiet, .read { font-size: 8.5pt; }
  .tiles { gap: 2mm; }
  .tile { flex-basis: 27mm; }
  .tile, figure.card { padding: 2.5mm 3mm; }
  .tile b { font-size: 13pt; }
  .charts { gap: 3mm; }
  .charts figure { flex-basis: 40%; }
  figure svg { max-width: 84mm; }
  figure svg.map { max-height: 125mm; }
  section.card { border: 0; padding: 0; margin: 6mm 0; }
  figure, .tile, tr, footer, .read { break-inside: avoid; }
  h2, h2 + p, tbody tr:first-child { break-after: avoid; }
  .scroll { max-height: none; overflow: visible; }
  table { font-size: 8pt; }
  th { position: static; }
  th, td { padding: 1.5pt 4pt; }
  td.long { overflow-wrap: anywhere; min-width: 22mm; }
  figure svg:not(.map) { overflow: visible; font-size: 12.5px; }
  .screen, tbody tr:nth-child(n + ${MAX_ROWS.paper + 1}) { display: none; }
  .paper { display: inline; }
}
`;
