import { flexibleKnapsackModel, knapsackModel, nonlinearKnapsackModel } from '@demandflex/core/internal';
import { times } from '../../problems/draws.ts';
import { totalOf, type Family } from '../family.ts';

const knapsack: Family = {
  model: knapsackModel,
  sizes: [[50], [1000]],
  variants: ['correlated', 'partial'],
  handWritten: ['correlated'],
  draw({ list, size, rate, room, rounded }, [count], has) {
    const items = list(count, () => {
      const weight = size(10, 1000);
      return { weight, value: has('correlated') ? weight + 100 : rounded(weight * rate(1, 3)) };
    });
    const capacity = rounded(room(0.1, 0.45, 0.9) * totalOf(items, ({ weight }) => weight));
    return { items, capacity, partial: has('partial') };
  },
};

const flexibleKnapsack: Family = {
  model: flexibleKnapsackModel,
  sizes: [[40], [400]],
  variants: ['fixed-use', 'charges', 'narrow'],
  draw({ list, size, amount, rate, room, rounded }, [count], has) {
    const items = list(count, () => {
      const min = size(50, 150);
      return {
        min,
        max: min + (has('narrow') ? size(0, 2) : size(10, 60)),
        unitProfit: rate(2, 5),
        fixedProfit: has('charges') ? -amount(50, 150) : amount(30, 50),
        fixedUse: has('fixed-use') ? size(10, 40) : 0,
      };
    });
    return { items, capacity: rounded(room(0.1, 0.45, 0.9) * totalOf(items, ({ max }) => max)) };
  },
};

const nonlinearKnapsack: Family = {
  model: nonlinearKnapsackModel,
  sizes: [[20], [200]],
  variants: ['s-curves', 'steps'],
  draw({ list, size, rate, room, rounded }, [count], has) {
    const slopeAt = (piece: number) =>
      has('steps')
        ? (piece % 2) * rate(20, 60)
        : has('s-curves')
          ? [0.2, 1, 3, 1][piece] * rate(1, 3)
          : rate(0, 4);
    const items = list(count, () => {
      let [x, y] = [0, 0];
      const points = times(4, (piece) => {
        const width = has('steps') && piece % 2 === 1 ? 1 : size(10, 50);
        return [(x += width), (y += width * slopeAt(piece))];
      });
      return { revenue: [[0, 0], ...points] };
    });
    return { items, capacity: rounded(room(0.1, 0.4, 0.8) * totalOf(items, ({ revenue }) => revenue[4][0])) };
  },
};

export const KNAPSACKS = [knapsack, flexibleKnapsack, nonlinearKnapsack];
