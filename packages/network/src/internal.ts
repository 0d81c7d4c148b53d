// For the other demandflex packages, which pin this one's exact version. It may change in any release.
export { assignmentModel } from './assignment/index.ts';
export { facilityLocationModel } from './facility-location/index.ts';
export { flexibleAssignmentModel } from './flexible-assignment/index.ts';
export { locationEoqModel } from './location-eoq/index.ts';
export { locationNewsvendorModel } from './location-newsvendor/index.ts';
export { locationLotSizingModel } from './location-lot-sizing/index.ts';
