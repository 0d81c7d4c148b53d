import {
  formulateInTime,
  solveForm,
  type MilpForm,
  type Proof,
  type Search,
} from '@demandflex/core/internal';
import type { Factory } from '../../data.ts';
import type { BestSchedule } from '../best-schedule.ts';
import { formulate, programSize } from './formulation.ts';
import { toSchedule, toValues } from './solution.ts';

/** A larger program would take more than a gigabyte between here and the engine. */
export const LARGEST_PROGRAM = 150_000;

export type { Proof };

/** The whole problem as a program, unless that is too large or the search has stopped. */
export function formOf(data: Factory, search: Search, best: BestSchedule): MilpForm | undefined {
  if (programSize(data) > LARGEST_PROGRAM) search.stopForMemory();
  if (search.shouldStop()) return undefined;
  const columns = formulate(data, { known: best.value });
  return {
    program: columns.program,
    startOf: () => best.plan && toValues(columns, best.plan),
    offer: (values) => best.consider(toSchedule(columns, values)),
  };
}

/** Gives the whole problem to the engine, to improve the best schedule or to prove it. */
export function solveProgram(data: Factory, search: Search, best: BestSchedule): Proof {
  const form = formulateInTime(search, () => formOf(data, search, best));
  return form ? solveForm(form, best, search) : { bound: Infinity, noise: 0 };
}
