import type { Model } from '@demandflex/core/internal';
import { FACTORY } from '@demandflex/tables/internal';
import { Option } from 'commander';

/** `--quote`, for a model that can price a new order. */
export function quoteOption(model?: Model): Option | undefined {
  if (model?.name === 'order-selection') {
    const help = 'Give the lowest worthwhile price for a new order, such as 40@3 or 40@2026-03-09';
    return new Option('--quote <quantity@period>', help);
  }
  if (model?.name !== FACTORY) return undefined;
  const help =
    'Give the lowest worthwhile price and the earliest promise for a new order, such as chair=40@3. Repeat it for more lines';
  // One text, as a recipe saves it.
  return new Option('--quote <product=quantity@period>', help).argParser((line, before?: string) =>
    before === undefined ? line : `${before},${line}`,
  );
}
