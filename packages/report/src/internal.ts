// For our own apps. It may change in any release.
export type { ReportInput } from './input.ts';
export { renderGroupsPage, renderPage } from './render.ts';
export { bestStep, sweepOf, sweepPoints } from './sweep.ts';
export { changesInWords } from './wording/changes.ts';
export { formatAmount, formatGain, formatterFor } from './wording/numbers.ts';
export { reasonTables } from './wording/reasons.ts';
export { formatQuote } from './wording/quote.ts';
export { formatVerdict, objectiveName, objectiveTitle, proofOf, provenOptimal } from './wording/verdict.ts';
export { DECLINED_NOTE, describeBottlenecks, formatRuleOfThumb } from './wording/factory.ts';
export { reportContent } from './content.ts';
export { groupsContent } from './groups.ts';
export { capitalised } from './wording/names.ts';
export { formatGap } from './wording/progress.ts';
export { tilesOf as reportTiles } from './sections/tiles.ts';
