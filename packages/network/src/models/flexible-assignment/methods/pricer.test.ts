import { createRandom } from '@demandflex/core/internal';
import { expect, it, vi } from 'vitest';
import { prepare } from '../problem.ts';
import { pricedProblem } from './pricer.ts';

it("a price holds though a partner's plan is valued in the middle of it", () => {
  // A subset sum, which is slow enough to ask its limits.
  const random = createRandom(1);
  const sizes = Array.from({ length: 16 }, () => 1 + random());
  const { resources } = pricedProblem(
    prepare({
      resources: [{ capacity: 12 }],
      demands: sizes.map(() => ({ optional: true })),
      min: [sizes],
      max: [sizes],
      unitProfit: 1,
    }),
  );
  const shouldStop = vi.fn(() => resources[0].value([0]) < 0);
  const price = resources[0].price(new Float64Array(16), new Int8Array(16), new Uint8Array(16), {
    shouldStop,
  });
  expect(shouldStop).toHaveBeenCalled();
  expect(price).toBeCloseTo(11.999735, 5);
});
