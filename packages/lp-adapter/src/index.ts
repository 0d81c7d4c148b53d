export { ProgramBuilder } from '@demandflex/core/internal';
export type {
  LinearProgram,
  LpColumn,
  LpEngine,
  LpNewColumn,
  LpProgress,
  LpRow,
  LpSession,
  LpSolution,
  LpSolveOptions,
  Term,
} from '@demandflex/core/internal';
export { toLpFormat } from './formats/lp-format.ts';
export { toMpsFormat } from './formats/mps-format.ts';
