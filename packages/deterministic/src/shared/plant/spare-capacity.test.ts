import { sum } from '@demandflex/core/internal';
import fc from 'fast-check';
import { forAll } from 'test-support';
import { expect, it } from 'vitest';
import { SpareCapacity } from './spare-capacity.ts';

it('spare capacity has the cheapest period on top, and of equals the latest', () => {
  const period = fc.record({
    unit: fc.nat(9),
    holding: fc.constantFrom(0, 0, 1),
    drops: fc.constantFrom(0, 0, 0, 2),
  });
  const check = (rows) => {
    const [unitCost, holdingCost] = ['unit', 'holding'].map((key) =>
      Float64Array.from(rows, (row) => row[key]),
    );
    const heap = new SpareCapacity({ periods: rows.length, unitCost, holdingCost });
    const costOf = (t) => unitCost[t] + sum(holdingCost.subarray(t));
    const open = [];
    rows.forEach(({ drops }, t) => {
      heap.add(t);
      open.push(t);
      for (const cheapest of open.sort((a, b) => costOf(a) - costOf(b) || b - a).splice(0, drops)) {
        expect(heap.cheapest).toBe(cheapest);
        heap.dropCheapest();
      }
      expect(heap.isEmpty()).toBe(open.length === 0);
    });
  };
  forAll(fc.array(period, { maxLength: 40, size: 'max' }), check, 50);
});
