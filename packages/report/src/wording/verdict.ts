import type { Result, StopReason } from '@demandflex/core';
import { isExact } from '@demandflex/core/internal';
import { withDates, type Calendar } from '@demandflex/tables/internal';
import type { ReportInput } from '../input.ts';
import { capitalised } from './names.ts';
import { formatAmount, formatPercent } from './numbers.ts';

const STOPS: Record<StopReason, string> = {
  'time-limit': 'the time limit was reached',
  'memory-limit': 'the memory limit was reached',
  caller: 'the search was interrupted',
};

type Priced = Pick<Result<unknown>, 'sense' | 'plan'>;

/** The models whose demand is uncertain, so that their objective is a mean. */
const UNCERTAIN = /newsvendor|assortment/;

const RISK_WEIGHTED = 'Risk-weighted profit';

const weighsRisk = ({ plan }: Priced) =>
  Boolean((plan as { breakdown?: { riskCost?: number } } | null)?.breakdown?.riskCost);

/** The one name for the objective of a result, or of several. */
export function objectiveName(priced: Priced | readonly Priced[]): string {
  const results = [priced].flat();
  if (results.some(weighsRisk)) return RISK_WEIGHTED;
  return results[0].sense === 'max' ? 'Profit' : 'Cost';
}

/** The same for a report's figures and charts, which say too if it is a mean. */
export function objectiveTitle({ result, sweep }: ReportInput): string {
  const weighsInSweep = sweep?.points.some(
    ({ objective, expectedProfit }) => expectedProfit !== undefined && objective !== expectedProfit,
  );
  if (weighsInSweep || weighsRisk(result)) return RISK_WEIGHTED;
  const name = objectiveName(result);
  return UNCERTAIN.test(result.model) ? `Expected ${name.toLowerCase()}` : name;
}

/** The claim that holds for all the optimal results among these, which a wide `gap` weakens. */
export function provenOptimal(results: readonly Result<unknown>[]): string {
  const widest = results.reduce(
    (most, result) => (result.status === 'optimal' && !isExact(result) ? Math.max(most, result.gap) : most),
    0,
  );
  return widest > 0 ? `proven optimal to within ${formatPercent(widest)}` : 'proven optimal';
}

/** How sure a result is, for a tile or a cell. */
export function proofOf(result: Result<unknown>): string {
  if (result.status === 'infeasible') return 'no plan is possible';
  if (result.status === 'unknown') return 'no plan was found';
  if (isExact(result)) return 'optimal';
  return result.gap === null ? 'not proven' : `within ${formatPercent(result.gap)}`;
}

/** One line: what the best plan is worth, how sure that is and by which method, or why there is none. */
export function formatVerdict(result: Result<unknown>, calendar?: Calendar): string {
  const how = ` (method ${result.method}${result.seconds >= 1 ? `, ${result.seconds.toFixed(1)} s` : ''})`;
  return plainVerdict(result, objectiveName(result), calendar, how);
}

/** The same for a report, which keeps the method for its end. */
export function plainVerdict(result: Result<unknown>, name: string, calendar?: Calendar, how = ''): string {
  if (result.status === 'infeasible')
    return `No plan is possible. ${capitalised(withDates(result.reason, calendar))}`;
  const cause = result.stoppedBy ? STOPS[result.stoppedBy] : 'the method is a heuristic';
  if (result.status === 'unknown') return `No plan was found, though one may exist: ${cause}${how}.`;
  const worth = `${name} ${formatAmount(result.objective)}`;
  if (result.status === 'optimal') return `${worth}, ${provenOptimal([result])}${how}.`;
  const unproven = `${worth}, not proven optimal: ${cause}${how}.`;
  if (result.bound === null || result.gap === null) return unproven;
  const limit = result.sense === 'max' ? 'earns more' : 'costs less';
  return `${unproven}\nNo plan ${limit} than ${formatAmount(result.bound)}, a gap of ${formatPercent(result.gap)}.`;
}

/** The methods behind these results, and the time that they took. */
export function describeMethod(results: readonly Result<unknown>[], model?: ReportInput['model']): string {
  if (results.length === 0) return '';
  const methods = [...new Set(results.map(({ method }) => method))].map((method) => {
    const summary = model?.methods[method]?.summary;
    return `Method ${method}${summary ? `. ${summary}` : ''}.`;
  });
  const seconds = results.reduce((sum, result) => sum + result.seconds, 0);
  return `${methods.join(' ')} It took ${seconds < 0.1 ? 'under 0.1' : seconds.toFixed(1)} s.`;
}
