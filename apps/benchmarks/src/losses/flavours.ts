// One generator serves every flavour of data, because it draws its numbers from here.
import { drawsOf, times } from '../problems/draws.ts';

export const FLAVOURS = [
  'plain',
  'ties',
  'repeats',
  'equal',
  'one-rate',
  'tight',
  'loose',
  'fractions',
] as const;
export type Flavour = (typeof FLAVOURS)[number];

/** With repeats, a list has about this many copies of each entry. */
const COPIES = 4;

export type Draws = ReturnType<typeof flavouredDraws>;

export function flavouredDraws(seed: number, flavour: Flavour) {
  const { random, whole } = drawsOf(seed);
  const rounded = (value: number, steps = 1) =>
    flavour === 'fractions' ? value : Math.round(value * steps) / steps;
  const between = (low: number, high: number) =>
    low + (high - low) * (flavour === 'ties' ? whole(0, 2) / 2 : random());
  return {
    whole,
    rounded,
    chance: (probability: number) => random() < probability,
    /** A quantity. */
    size: (low: number, high: number) => rounded(flavour === 'equal' ? (low + high) / 2 : between(low, high)),
    /** A sum of money, or anything else that varies in every flavour. */
    amount: (low: number, high: number) => rounded(between(low, high)),
    /** Money for each unit. Where all are the same, only the packing tells plans apart. */
    rate: (low: number, high: number) =>
      rounded(flavour === 'one-rate' ? (low + high) / 2 : between(low, high), 100),
    /** One of three shares, to size a capacity by. */
    room: (tight: number, usual: number, loose: number) =>
      flavour === 'tight' ? tight : flavour === 'loose' ? loose : usual,
    /** Lists of one length repeat alike, so a matrix of such lists agrees with its rows and its columns. */
    list<Entry>(count: number, make: (index: number) => Entry): Entry[] {
      const kinds = times(flavour === 'repeats' ? Math.max(2, Math.ceil(count / COPIES)) : count, make);
      return times(count, (index) => kinds[index % kinds.length]);
    },
  };
}
