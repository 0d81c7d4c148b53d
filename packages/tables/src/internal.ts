// For our own apps and packages. It may change in any release.
export { issueFinding } from './assembly/issues.ts';
export { periodLabel, withDates, type Calendar } from './cells/calendar.ts';
export { BUCKETS, DATE_ORDERS } from './cells/dates.ts';
export { foundIn, isFailure } from './cells/failure.ts';
export { DECIMAL_MARKS, parseNumber } from './cells/numbers.ts';
export { decodeText, markedEncoding } from './files/decode.ts';
export { MAX_FILE_BYTES, openFile, refuseLargeFile, type OpenFile } from './files/open.ts';
export { listFaults } from './findings/error.ts';
export { findingAt } from './findings/finding.ts';
export { demandBehind } from './headers/per-unit.ts';
export { readInstance } from './instances/index.ts';
export { INSTANCE_FORMATS, READINGS, type InstanceOptions } from './instances/options.ts';
export { describeHoldout } from './history/describe.ts';
export { totalDemand } from './history/history.ts';
export { HISTORY_USES } from './history/uses.ts';
export { FACTORY } from './layout/factory.ts';
export { fieldsOf, type Field } from './layout/fields.ts';
export {
  allowsMatrix,
  hasPeriods,
  layoutOf,
  pathAt,
  SETTINGS,
  settingsOf,
  type Layout,
  type TableSpec,
} from './layout/layout.ts';
export type { Scalar } from './layout/value-type.ts';
export { variedSetting } from './layout/varied.ts';
export { MAX_BUCKETS } from './options/check.ts';
export { resolveOptions, type Assignment, type Settings, type TableOptions } from './options/options.ts';
export {
  placeKindOf,
  placedPlan,
  type Placed,
  type PlacedCustomer,
  type PlacedPlan,
  type Position,
} from './plans/placed.ts';
export { changesOf, describeChanges, type Change } from './plans/changes.ts';
export { checkDerived } from './plans/derived.ts';
export { declinedTable } from './plans/factory/declined.ts';
export { failureOf, groupTables, type GroupAnswer } from './plans/groups.ts';
export { planFrom } from './plans/read.ts';
export {
  answerTables,
  decisionColumn,
  evaluationTables,
  jsonOf,
  PERIOD_COLUMNS,
  rowTables,
  singleValues,
} from './plans/tables.ts';
export { groupsFrom } from './reading/groups.ts';
export { problemFrom } from './reading/problem.ts';
export { overrideOptions } from './recipes/override.ts';
export { allSettings, salesLayout, salesSettings, variedSalesSetting } from './sales/layout.ts';
export { plansPeriods } from './sales/options.ts';
export { baseName, siblingName, tablesInFolder } from './shared/file-names.ts';
export { count, inWords, singular, some, withHyphens } from './shared/names.ts';
export { getAt } from './shared/paths.ts';
export { messageOf, quote } from './shared/text.ts';
export { parseCondition } from './steps/conditions.ts';
export { formatDelimited, formatWorkbook, type Table, type Value } from './writing/formats.ts';
export { layOutProblem } from './writing/problem-tables.ts';
export { formatExample, helpTable } from './writing/template.ts';
export { toGeoJson } from './plans/geojson.ts';
export { findColumn } from './headers/header.ts';
export { previewSheets, type SheetPreview } from './reading/preview.ts';
export { prepare as prepareReading, readOpened } from './reading/read.ts';
export { entriesOf } from './what-if/entries.ts';
export { readNewOrder } from './what-if/new-order.ts';
export { sweeper, sweptSetting } from './what-if/sweep.ts';
export { forcibleList } from './what-if/what-if.ts';
export { completeAnswer } from './plans/complete.ts';
