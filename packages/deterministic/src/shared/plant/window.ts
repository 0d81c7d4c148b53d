import type { InputIssue } from '@demandflex/core';
import { field } from '@demandflex/core/internal';

/** When an order may be delivered besides its own period, and at what cost. */
export function windowFields(maxPeriods: number) {
  const { money, period } = field;
  return {
    earliest: period(
      'The first period in which it may be delivered; period by default',
      maxPeriods,
    ).optional(),
    latest: period('The last period in which it may be delivered; period by default', maxPeriods).optional(),
    earlyCost: money('For each unit and each period before the due one').optional(),
    lateCost: money('For each unit and each period after the due one').optional(),
  };
}

/** What is wrong with the periods that an order names, if anything. A window may reach past the horizon. */
export function windowFault(
  { period, earliest = period, latest = period }: { period: number; earliest?: number; latest?: number },
  periods: number,
): InputIssue | undefined {
  if (period > periods)
    return { path: 'period', cause: `expected at most the last period, ${periods}, found ${period}` };
  if (earliest > period)
    return { path: 'earliest', cause: `expected at most its period, ${period}, found ${earliest}` };
  if (latest < period)
    return { path: 'latest', cause: `expected at least its period, ${period}, found ${latest}` };
  return undefined;
}
