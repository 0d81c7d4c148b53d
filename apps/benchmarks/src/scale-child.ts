// One row of the scale table, in a process of its own so that its peak memory is its own.
import { solve } from './ours.ts';
import { SCALE_ROWS } from './problems/scale.ts';

const [index, seed] = process.argv.slice(2).map(Number);
const { size, generate } = SCALE_ROWS[index];
const measure = (count: number) => {
  const { seconds, status } = solve(generate(count, seed), { timeLimit: 60 });
  return { seconds, proven: status === 'optimal' };
};

measure(size / 10);
const measured = {
  tenth: measure(size / 10),
  full: measure(size),
  megabytes: process.resourceUsage().maxRSS / 1024,
};
export type Measured = typeof measured;
console.log(JSON.stringify(measured));
