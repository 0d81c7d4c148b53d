import { work } from '../state/state.ts';
import { withEntry, withForcing } from '../work/edits.ts';
import { labelOfChange, OPTION_LABELS } from '../work/words.ts';
import type { Work } from '../work/work.ts';
import type { Chip } from './chips.tsx';

/** The what-ifs that hold. `apply` takes one back. */
export function whatIfChips(apply: (changes: Partial<Work>) => void): Chip[] {
  const { read, sweep, quote } = work.value;
  const chips: Chip[] = [
    ...(['forceIn', 'forceOut'] as const).flatMap((option) =>
      (read[option] ?? []).map((id) => ({
        kind: OPTION_LABELS[option],
        text: id,
        remove: () => apply({ read: withForcing(read, id, undefined) }),
      })),
    ),
    ...Object.entries(read.change ?? {}).map(([name, value]) => ({
      text: `${labelOfChange(name)} is ${value}`,
      remove: () => apply({ read: { ...read, change: withEntry(read.change, name, undefined) } }),
    })),
  ];
  if (sweep)
    chips.push({
      text: `${labelOfChange(sweep.vary)} from ${sweep.from} to ${sweep.to}`,
      remove: () => apply({ sweep: undefined }),
    });
  if (quote !== undefined)
    chips.push({
      kind: OPTION_LABELS.quote,
      text: quote.replace(
        /(?:=([^=@]*))?@([^,@]*)(,?)/g,
        (_, units, when, more) =>
          `${units ? `: ${units}` : ''} for ${/^\d+$/.test(when) ? `period ${when}` : when}${more && '; '}`,
      ),
      remove: () => apply({ quote: undefined }),
    });
  return chips;
}
