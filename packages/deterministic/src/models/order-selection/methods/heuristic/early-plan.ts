import type { Method, Outcome } from '@demandflex/core/internal';
import type { Schedule } from '../../plan.ts';
import type { OrderBook } from '../../problem.ts';
import { unproven } from '../schedule.ts';
import { better, searchSetups } from './search.ts';

/** Each turn ends after so many seconds, or this share of the time left. */
const TURNS = {
  trial: { seconds: 1, timeShare: 0.15 },
  heuristic: { seconds: 5, timeShare: 0.4 },
};

/**
 * For a method that has no good plan until it ends, but mostly ends sooner than the heuristic would. It gets a short
 * trial. If that is not enough the heuristic has a turn, and the method starts again.
 */
export function withEarlyPlan(method: Method<OrderBook, Schedule>): Method<OrderBook, Schedule> {
  return {
    ...method,
    run(book, search, start) {
      const { gap, wholeValues } = search;
      const trial = search.nested({ gap, wholeValues, ...TURNS.trial });
      const tried = method.run(book, trial, start);
      if ('infeasible' in tried || 'proven' in tried) {
        search.discard(trial.prunedBound);
        return tried;
      }
      let early = searchSetups(book, search.nested({ gap, ...TURNS.heuristic }), start);
      const keep = ({ decision, bound = Infinity }: Extract<Outcome<Schedule>, { bound?: number }>) =>
        (early = { ...better(book, early, decision), bound: Math.min(early.bound, bound) });
      keep(tried);
      search.report({ incumbent: early.value, bound: early.bound });
      if (!(early.bound <= search.cutoff(early.value)) && !search.shouldStop()) {
        const outcome = method.run(book, search, early.schedule);
        if ('infeasible' in outcome || 'proven' in outcome) return outcome;
        keep(outcome);
      }
      return unproven(book, early.schedule, early.bound);
    },
  };
}
