// What the location models share: places, and the rules of opening.
import { times } from '../../problems/draws.ts';
import type { Has } from '../family.ts';
import type { Draws } from '../flavours.ts';

/** The variants that every location model has. */
export const SITE_VARIANTS = ['max-open', 'min-open+required+globe', 'plane+reach', 'globe+miles'];

/** Places lie in a square of this side. */
const SIDE = 100;
/** A side of the square is one degree on the globe, which is about this long. */
const DEGREE = { km: 111, mi: 69 };

/**
 * Sites and customers in a square. `rate` is the cost of carrying a unit along one side. With `plane` or `globe`
 * the problem has the places, and `freight` is 0; otherwise `freight` has that cost for each pair.
 */
export function drawSites(draws: Draws, [sites, count]: number[], has: Has, rate: number) {
  const { list, whole, rounded } = draws;
  const place = () => ({ x: whole(0, SIDE), y: whole(0, SIDE) });
  const [origins, homes] = [list(sites, place), list(count, place)];
  const distances = origins.map((from) => homes.map(({ x, y }) => Math.hypot(x - from.x, y - from.y)));
  const isPlaced = has('plane') || has('globe');
  const written = ({ x, y }: { x: number; y: number }) =>
    has('globe') ? { latitude: y / SIDE, longitude: x / SIDE } : isPlaced && { x, y };
  const unit = has('miles') ? 'mi' : 'km';
  const scale = has('globe') ? DEGREE[unit] / SIDE : 1;
  // Every customer has a third of the sites within reach.
  const reach = Math.max(
    ...times(count, (at) => distances.map((row) => row[at]).sort((a, b) => a - b)[Math.floor(sites / 3)]),
  );
  return {
    freight: distances.map((row) =>
      row.map((length) => (isPlaced ? 0 : rounded((rate * length) / SIDE, 10))),
    ),
    facilities: <Entry>(entries: Entry[]) =>
      entries.map((entry, at) => ({
        ...entry,
        ...written(origins[at]),
        ...(has('required') && { required: at === 0 }),
      })),
    customers: <Entry>(entries: Entry[]) => entries.map((entry, at) => ({ ...entry, ...written(homes[at]) })),
    rules: {
      ...(isPlaced && { distanceCost: rate / (SIDE * scale) }),
      ...(isPlaced && has('reach') && { maxDistance: Math.ceil(reach * scale) }),
      ...(has('globe') && { distanceUnit: unit }),
      ...(has('max-open')
        ? { maxOpen: Math.ceil(0.4 * sites) }
        : has('min-open') && { minOpen: Math.ceil(0.6 * sites) }),
    },
  };
}
