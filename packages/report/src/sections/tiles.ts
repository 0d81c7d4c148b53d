import { inWords, singular } from '@demandflex/tables/internal';
import { distanceUnitOf, type ReportInput } from '../input.ts';
import { choicesOf } from '../wording/choices.ts';
import { capitalised } from '../wording/names.ts';
import { formatAmount, formatGain } from '../wording/numbers.ts';
import { objectiveTitle, proofOf } from '../wording/verdict.ts';

export type Tile = [label: string, value: string];

/** The figures to remember. */
export function tilesOf(input: ReportInput): Tile[] {
  const { result, serveAll, rulesOfThumb = [], sweep } = input;
  if (result.plan === null || sweep) return [];
  const tiles: Tile[] = [
    [objectiveTitle(input), formatAmount(result.objective)],
    ['Proof', proofOf(result)],
  ];
  const choices = choicesOf(input);
  if (choices) {
    const hasDeclined = choices.entries.some(({ chosen }) => !chosen);
    const everything = serveAll && { ...serveAll, description: `serving every ${singular(choices.list)}` };
    for (const other of [everything ?? [], rulesOfThumb].flat()) {
      const { description, gain, proven } = other;
      if (gain === 0 && !(hasDeclined && proven)) continue;
      const label = `${gain < 0 ? 'Loss against' : 'Gain over'} ${description}${proven ? '' : ' (not proven)'}`;
      tiles.push([label, formatGain({ gain: Math.abs(gain), proven })]);
    }
  }
  const unit = distanceUnitOf(input);
  for (const [name, value] of Object.entries(result.plan)) {
    const label = capitalised(inWords(name)) + (unit && name.endsWith('Distance') ? ` (${unit})` : '');
    if (typeof value === 'number' && label !== tiles[0][0])
      tiles.push([
        label,
        /chance|fillRate/i.test(name) ? `${(100 * value).toFixed(1)}%` : formatAmount(value),
      ]);
  }
  return tiles;
}
