import { createHash } from 'node:crypto';
import { FACTORY } from './families/factory.ts';
import { KNAPSACKS } from './families/knapsacks.ts';
import { NETWORKS } from './families/networks.ts';
import { PLANTS } from './families/plants.ts';
import { UNCERTAIN } from './families/uncertain.ts';
import type { Family } from './family.ts';
import { flavouredDraws, FLAVOURS, type Flavour } from './flavours.ts';

export const FAMILIES: Family[] = [...KNAPSACKS, ...PLANTS, FACTORY, ...UNCERTAIN, ...NETWORKS];

/** The chance that a `mixed` problem has any one option. */
const MIXED_SHARE = 0.35;

export interface Case {
  family: Family;
  variant: string;
  flavour: Flavour;
  size: number[];
  /** As `model/variant/flavour/size`. */
  name: string;
}

/** Each variant in each flavour. The sizes alternate, and the next seed swaps them. */
export function casesOf(family: Family, seed: number): Case[] {
  const variants = ['base', ...family.variants, ...(family.variants.length > 1 ? ['mixed'] : [])];
  return variants.flatMap((variant, row) =>
    FLAVOURS.map((flavour, column) => {
      const size = family.sizes[Math.abs(row + column + seed) % 2];
      const name = [family.model.name, variant, flavour, size.join('x')].join('/');
      return { family, variant, flavour, size, name };
    }),
  );
}

/** A problem depends only on its name and the seed, so it is the same whichever others are run. */
export function drawProblem({ family, variant, flavour, size, name }: Case, seed: number) {
  const draws = flavouredDraws(
    createHash('sha256').update(`${name} ${seed}`).digest().readInt32LE(),
    flavour,
  );
  const known = [...new Set(family.variants.flatMap((each) => each.split('+')))];
  const options = known.filter((option) =>
    variant === 'mixed' ? draws.chance(MIXED_SHARE) : variant.split('+').includes(option),
  );
  const { handWritten } = family;
  return {
    problem: { model: family.model.name, ...family.draw(draws, size, (option) => options.includes(option)) },
    isHandWritten: handWritten !== undefined && options.every((option) => handWritten.includes(option)),
  };
}
