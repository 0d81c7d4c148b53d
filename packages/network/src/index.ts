export {
  evaluateAssignment,
  explainAssignment,
  solveAssignment,
  type AssignmentDecisions,
  type AssignmentMethod,
  type AssignmentPlan,
  type AssignmentProblem,
} from './assignment/index.ts';
export {
  evaluateFacilityLocation,
  explainFacilityLocation,
  solveFacilityLocation,
  type FacilityLocationDecisions,
  type FacilityLocationMethod,
  type FacilityLocationPlan,
  type FacilityLocationProblem,
} from './facility-location/index.ts';
export {
  evaluateFlexibleAssignment,
  explainFlexibleAssignment,
  solveFlexibleAssignment,
  type FlexibleAssignmentDecisions,
  type FlexibleAssignmentMethod,
  type FlexibleAssignmentPlan,
  type FlexibleAssignmentProblem,
} from './flexible-assignment/index.ts';
export {
  evaluateLocationEoq,
  explainLocationEoq,
  solveLocationEoq,
  type LocationEoqDecisions,
  type LocationEoqMethod,
  type LocationEoqPlan,
  type LocationEoqProblem,
} from './location-eoq/index.ts';
export {
  evaluateLocationNewsvendor,
  explainLocationNewsvendor,
  solveLocationNewsvendor,
  type LocationNewsvendorDecisions,
  type LocationNewsvendorMethod,
  type LocationNewsvendorPlan,
  type LocationNewsvendorProblem,
} from './location-newsvendor/index.ts';
export {
  evaluateLocationLotSizing,
  solveLocationLotSizing,
  type LocationLotSizingDecisions,
  type LocationLotSizingMethod,
  type LocationLotSizingPlan,
  type LocationLotSizingProblem,
} from './location-lot-sizing/index.ts';
export type { AssignmentTotal, DemandRow, ResourceRow } from './pairs/plan.ts';
