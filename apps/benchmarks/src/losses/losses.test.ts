import * as core from '@demandflex/core/internal';
import * as deterministic from '@demandflex/deterministic/internal';
import * as network from '@demandflex/network/internal';
import * as stochastic from '@demandflex/stochastic/internal';
import { describe, expect, it } from 'vitest';
import { casesOf, drawProblem, FAMILIES } from './cases.ts';
import { verdictOf } from './trial.ts';

const WITHOUT_SEARCH = ['eoq', 'eoq-pricing', 'newsvendor', 'newsvendor-pricing'];

/** The values at a path such as `orders.lines.latest`, through any lists on the way. */
const valuesAt = (problem, path) =>
  path.split('.').reduce((values, key) => values.flatMap((value) => value[key] ?? []), [problem]);

it('has a family for every model that searches', () => {
  const models = [core, deterministic, stochastic, network]
    .flatMap((entry) => Object.values(entry))
    .filter((value) => value?.featuresOf);
  expect([...FAMILIES.map(({ model }) => model.name), ...WITHOUT_SEARCH].sort()).toEqual(
    models.map(({ name }) => name).sort(),
  );
});

describe.each(FAMILIES.map((family) => [family.model.name, family]))('the problems of %s', (_, family) => {
  const problems = casesOf(family, 1)
    .filter(({ size }) => size === family.sizes[0])
    .map((each) => drawProblem(each, 1).problem);

  it('are valid, and use every optional field and every feature', () => {
    const used = new Set(problems.flatMap((problem) => family.model.featuresOf(problem)));
    const missing = Object.entries(family.model.features).filter(([key, feature]) => {
      const [path, choice] = key.split('=');
      // `storable` is the one flag that is true by default.
      const isGiven = (value) => (choice ? value === choice : Boolean(value) !== path.endsWith('storable'));
      const isInSome = problems.some((problem) => valuesAt(problem, path).some(isGiven));
      return !isInSome || (feature !== core.EVERY_METHOD && !used.has(feature));
    });
    expect(missing.map(([key]) => key)).toEqual([]);
  });
});

it.each([
  ['optimal', 0.39, { proven: true, seconds: 0.1 }, 'fine'],
  ['optimal', 0.41, { proven: true, seconds: 0.1 }, 'loss'],
  ['optimal', 1.9, { proven: false, seconds: 0.85 }, 'fine'],
  ['feasible', 2, { proven: true, seconds: 0.8 }, 'loss'],
  ['feasible', 2, { proven: false, seconds: 0.9 }, 'open'],
  ['optimal', 1.9, undefined, 'fine'],
  ['feasible', 2, undefined, 'loss'],
])('judges a result that is %s after %d s, beside the peer %j, as %s', (status, seconds, peer, verdict) => {
  expect(verdictOf({ status, seconds }, peer)).toBe(verdict);
});
