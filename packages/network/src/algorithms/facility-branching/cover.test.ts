import { createRandom, FREE, NO_LIMITS, sum } from '@demandflex/core/internal';
import { expect, it } from 'vitest';
import { Cover } from './cover.ts';

it.each([1, 2, 3, 4])('bounds the best cover under maxOpen closely, with seed %i', (seed) => {
  const random = createRandom(seed);
  const [count, maxOpen, needed] = [100, 12, 100];
  const sides = { resourceCount: count, required: new Uint8Array(count), minOpen: 0, maxOpen };
  const cover = new Cover(sides, needed, NO_LIMITS);
  // By the count of open facilities, and by the capacity that they hold up to what is needed.
  const best = Array.from({ length: maxOpen + 1 }, () => new Float64Array(needed + 1).fill(-Infinity));
  best[0][0] = 0;
  for (let facility = 0; facility < count; facility++) {
    const capacity = 1 + Math.floor(10 * random());
    const gain = -(capacity ** 2) * (1 + random());
    cover.set(facility, gain, capacity, FREE);
    for (let open = maxOpen; open > 0; open--) {
      best[open - 1].forEach((total, held) => {
        const more = Math.min(needed, held + capacity);
        best[open][more] = Math.max(best[open][more], total + gain);
      });
    }
  }
  const optimum = Math.max(...best.map((totals) => totals[needed]));
  expect(cover.solve()).toBeGreaterThanOrEqual(optimum - 1e-9);
  expect(cover.solve()).toBeLessThanOrEqual(0.95 * optimum);
});

it.each([1e12, 1e15])(
  'loses nothing to round-off in the charges beside a fixed cost of %d',
  (prohibitive) => {
    const random = createRandom(1);
    const [count, maxOpen] = [100, 10];
    const sides = { resourceCount: count, required: new Uint8Array(count), minOpen: 0, maxOpen };
    for (let run = 0; run < 5; run++) {
      // Only ten of the large facilities hold enough.
      const cover = new Cover(sides, 100, NO_LIMITS);
      const large = Array.from({ length: 20 }, () => -100 * (1 + random()));
      large.forEach((gain, facility) => cover.set(facility, gain, 10, FREE));
      cover.set(large.length, -prohibitive, 5, FREE);
      for (let small = large.length + 1; small < count; small++)
        cover.set(small, -25 * (1 + random()), 5, FREE);
      const optimum = sum(large.toSorted((a, b) => b - a).slice(0, maxOpen));
      expect(cover.solve()).toBeGreaterThanOrEqual(optimum);
    }
  },
);

it.each([1e12, 1e15, 1e20])('finds the best cover beside a fixed cost of %d', (prohibitive) => {
  const sides = { resourceCount: 4, required: new Uint8Array(4), minOpen: 0, maxOpen: Infinity };
  const cover = new Cover(sides, 10, NO_LIMITS);
  [-prohibitive, -3.01, -1.02, -2.03].forEach((gain, facility) => cover.set(facility, gain, 6, FREE));
  expect(cover.solve()).toBeCloseTo(-3.05, 12);
  expect([0, 1, 2, 3].filter((facility) => cover.isOpen(facility))).toEqual([2, 3]);
});
