export {
  evaluateCustomAssignment,
  solveCustomAssignment,
  type CustomAssignmentDecisions,
  type CustomAssignmentMethod,
  type CustomAssignmentPlan,
  type CustomAssignmentProblem,
  type CustomResource,
  type PricingRequest,
} from './custom-assignment/index.ts';
