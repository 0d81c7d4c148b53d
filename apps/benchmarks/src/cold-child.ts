// The first call in a new process, which is what a user of the CLI gets. The problem comes on standard input.
import { loadHighs } from '@demandflex/lp-adapter/highs';
import { json } from 'node:stream/consumers';
import { solve, type AnyProblem } from './ours.ts';

const problem = (await json(process.stdin)) as AnyProblem;
const [timeLimit, seed] = process.argv.slice(2).map(Number);
console.log(solve(problem, { lp: await loadHighs(), timeLimit, seed }).seconds);
