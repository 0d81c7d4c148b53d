import type { Model } from '@demandflex/core/internal';
import type { Draws } from './flavours.ts';

/** Whether the problem that is being drawn has this option. */
export type Has = (option: string) => boolean;

/** The problems of one model. */
export interface Family {
  model: Model;
  /** A small and a middle size, in the generator's own dimensions. */
  sizes: [small: number[], middle: number[]];
  /** The options, alone or joined by `+`. Each family also has `base`, with none, and `mixed`, with a random few. */
  variants: string[];
  /** The options that the peer's hand-written formulation knows. Left out if the model has none. */
  handWritten?: string[];
  /** The problem, without its `model`. */
  draw(draws: Draws, size: number[], has: Has): object;
}

export const totalOf = <Entry>(entries: Entry[], amountOf: (entry: Entry) => number) =>
  entries.reduce((total, entry) => total + amountOf(entry), 0);
