// Markets and products whose demand is uncertain.
import { sum } from '@demandflex/core/internal';
import {
  assortmentModel,
  selectiveNewsvendorEffortModel,
  selectiveNewsvendorModel,
  selectiveNewsvendorPricingModel,
  selectiveNewsvendorScenariosModel,
} from '@demandflex/stochastic/internal';
import { times } from '../../problems/draws.ts';
import { totalOf, type Family } from '../family.ts';

const SUPPLY = { unitCost: 10, salvageValue: 4, expediteCost: 30 };

const selective: Family = {
  model: selectiveNewsvendorModel,
  sizes: [[15], [50]],
  variants: ['stock', 'poisson', 'correlated', 'correlated+stock', 'stock+required'],
  draw({ list, whole, size, rate, room, chance, rounded }, [count], has) {
    const isPoisson = has('poisson');
    const markets = list(count, () => {
      const mean = size(50, 250);
      return {
        mean,
        price: rate(12, 18),
        entryCost: rounded(mean * rate(1, 5)),
        ...(!isPoisson && { sd: size(10, 80) }),
        ...(has('required') && { required: chance(0.1) }),
      };
    });
    // Each market follows one of three trends, with it or against it.
    const trends = list(count, () => ({ trend: whole(0, 2), weight: rate(-0.5, 0.9) }));
    const correlation = trends.map((a, row) =>
      trends.map((b, column) => (row === column ? 1 : a.trend === b.trend ? a.weight * b.weight : 0)),
    );
    const stock = rounded(room(0.2, 0.45, 0.8) * totalOf(markets, ({ mean }) => mean));
    return {
      ...SUPPLY,
      markets,
      distribution: isPoisson ? 'poisson' : 'normal',
      ...((isPoisson || has('stock')) && { stock }),
      ...(!isPoisson && has('correlated') && { correlation }),
    };
  },
};

const effort: Family = {
  model: selectiveNewsvendorEffortModel,
  sizes: [[15], [100]],
  variants: ['budget', 'budget+required'],
  draw({ list, size, amount, rate, room, chance, rounded }, [count], has) {
    const markets = list(count, () => {
      const [step, reach, spread] = [size(5, 15), size(50, 250), rate(0.1, 0.4)];
      const response = [0.2, 0.3, 0.8, 1].map((share, point) => ({
        effort: point * step,
        mean: share * reach,
        variance: share * (spread * reach) ** 2,
      }));
      const required = has('required') && chance(0.1);
      return { price: rate(13, 18), entryCost: amount(50, 250), effortCost: rate(1, 5), required, response };
    });
    return {
      ...SUPPLY,
      markets,
      ...(has('budget') && { budget: rounded(30 * count * room(0.1, 0.3, 0.6)) }),
    };
  },
};

const pricing: Family = {
  model: selectiveNewsvendorPricingModel,
  sizes: [[15], [100]],
  variants: ['cv', 'common', 'common+cv'],
  draw({ list, size, amount, rate }, [count], has) {
    const markets = list(count, () => ({
      intercept: size(200, 400),
      slope: rate(8, 14),
      entryCost: amount(200, 900),
      ...(has('cv') ? { cv: rate(0.1, 0.4) } : { sd: size(10, 50) }),
    }));
    return { ...SUPPLY, markets, pricing: has('common') ? 'common' : 'per-market' };
  },
};

const scenarios: Family = {
  model: selectiveNewsvendorScenariosModel,
  sizes: [
    [20, 30],
    [60, 40],
  ],
  variants: ['averse', 'worst-case', 'stock', 'max-stock', 'averse+stock', 'averse+weights+required'],
  handWritten: ['averse', 'worst-case'],
  draw({ list, size, amount, rate, room, chance, rounded }, [count, scenarioCount], has) {
    const moods = times(scenarioCount, () => amount(-40, 40) / 100);
    const markets = list(count, () => {
      const [mean, lean] = [size(50, 250), rate(-0.3, 1)];
      return {
        price: rate(14, 22),
        entryCost: rounded(mean * rate(1, 5)),
        demand: moods.map((mood) =>
          chance(0.3) ? 0 : rounded((1 + lean * mood) * size(mean / 2, 1.5 * mean)),
        ),
        ...(has('required') && { required: chance(0.1) }),
      };
    });
    const stock = rounded(
      (room(0.2, 0.45, 0.8) * totalOf(markets, ({ demand }) => sum(demand))) / scenarioCount,
    );
    const weights = moods.map(() => amount(1, 9));
    return {
      ...SUPPLY,
      markets,
      riskAversion: has('worst-case') ? 1 : has('averse') ? 0.5 : 0,
      tailShare: 0.1,
      ...(has('stock') ? { stock } : has('max-stock') && { maxStock: stock }),
      ...(has('weights') && { probabilities: weights.map((weight) => weight / sum(weights)) }),
    };
  },
};

const assortment: Family = {
  model: assortmentModel,
  sizes: [
    [20, 12],
    [200, 20],
  ],
  variants: ['service', 'space', 'service+required'],
  draw({ list, size, amount, rate, room, chance, rounded }, [count, samples], has) {
    const products = list(count, () => {
      const [mean, unitCost] = [size(50, 250), amount(2, 20)];
      return {
        unitCost,
        price: unitCost * rate(1.5, 3),
        salvageValue: unitCost * rate(0, 0.6),
        listingCost: rounded(mean * unitCost * rate(0, 0.4)),
        demand: times(samples, () => (chance(0.2) ? 0 : size(mean / 2, 1.5 * mean))),
        ...(has('space') && { use: size(1, 9) }),
        ...(has('service') && { serviceLevel: rate(0.5, 0.95) }),
        ...(has('required') && { required: chance(0.05) }),
      };
    });
    const full = totalOf(
      products,
      ({ use, unitCost, demand }) => ((use ?? unitCost) * sum(demand)) / samples,
    );
    return { products, capacity: rounded(room(0.15, 0.4, 0.8) * full) };
  },
};

export const UNCERTAIN = [selective, effort, pricing, scenarios, assortment];
