import { readPublic, readPublished, SOURCES, type Source } from '../problems/public.ts';
import type { Location } from '../problems/types.ts';
import { loadPublic } from '../settings.ts';
import { isInSuite } from '../suites/cases.ts';
import type { LimitCase, LimitSet } from './case.ts';

/** Each instance of the source that `limitOf` gives some seconds. */
const publishedSet =
  (source: Source, limitOf: (name: string) => number): LimitSet =>
  (settings) =>
    Array.from(readPublished(settings.instances, source), ([name, published]) => ({
      name,
      limit: limitOf(name),
      published,
      inSuite: isInSuite(source, name),
      problem: () => loadPublic(settings, source, name),
    })).filter(({ limit }) => limit > 0);

export const pmedOrlib = publishedSet(SOURCES.pmedOrlib, () => 10);
export const pmedcap = publishedSet(SOURCES.pmedcap, () => 5);
// The rounded distances of usa13509 would need a matrix.
export const pmedTsplib = publishedSet(SOURCES.pmedTsplib, (name) =>
  name.startsWith('usa') ? 0 : name.startsWith('rl') ? 10 : 5,
);

export const manyPlaces: LimitSet = ({ instances }) => {
  const read = () => {
    const options = { format: 'pmed-tsplib', maxOpen: 50, unrounded: true } as const;
    const source = { ...SOURCES.pmedTsplib, locate: (file: string) => ({ file, ...options }) };
    return readPublic(instances, source, 'usa13509.tsp') as Location;
  };
  const variant = (name: string, changes: (places: object[]) => object): LimitCase => ({
    name,
    limit: 10,
    problem() {
      const problem = read();
      return { ...problem, ...changes(problem.customers) };
    },
  });
  return [
    { name: '50 sites', limit: 60, target: 'gap 1%, 1 GB', problem: read },
    variant('5 sites', () => ({ maxOpen: 5 })),
    variant('1,000 sites', () => ({ maxOpen: 1000 })),
    variant('fixed costs of 1,000,000', (places) => ({
      maxOpen: undefined,
      facilities: places.map((place) => ({ ...place, fixedCost: 1e6 })),
    })),
    variant('50 sites within 50,000', () => ({ maxDistance: 50_000 })),
  ];
};
