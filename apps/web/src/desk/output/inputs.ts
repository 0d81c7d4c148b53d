// The files and choices in which works differ.
import { some } from '@demandflex/tables/internal';
import { labelOfChange, OPTION_LABELS, wordCondition } from '../../work/words.ts';
import type { Work, WorkFile } from '../../work/work.ts';

const FILES_NAMED = 4;

export type Facts = readonly (readonly [label: string, value: string])[];

/** A row for each label, with a value for each column. */
export function aligned(columns: readonly Facts[]) {
  const maps = columns.map((facts) => new Map(facts));
  return [...new Set(maps.flatMap((map) => [...map.keys()]))].map((label) => ({
    label,
    values: maps.map((map) => map.get(label) ?? ''),
  }));
}

export function differingInputs(works: readonly Work[]) {
  const isShared = ({ key }: WorkFile) => works.every(({ files }) => files.some((file) => file.key === key));
  // A file with one price changed has the name and the size of the one before.
  const nameOf = ({ name, key }: WorkFile) => {
    const namesakes = works.flatMap(({ files }) => files.filter((file) => file.name === name));
    const versions = [...new Set(namesakes.map((file) => file.key))];
    return versions.length > 1 ? `${name} (version ${versions.indexOf(key) + 1})` : name;
  };
  const columns = works.map((work): Facts => [
    ['Files', some(work.files.filter((file) => !isShared(file)).map(nameOf), FILES_NAMED)],
    ...choicesOf(work),
  ]);
  return aligned(columns).filter(({ values }) => new Set(values).size > 1);
}

function choicesOf({ read: { settings, change, where = [], ...others }, solve }: Work): Facts {
  return [
    ['Filters', where.map(wordCondition).join('; ')],
    ...Object.entries({ ...settings, ...change, ...solve }).map(
      ([name, value]) => [labelOfChange(name), inBrief(value)] as const,
    ),
    ...Object.entries(others).map(
      ([option, value]) => [OPTION_LABELS[option] ?? option, inBrief(value)] as const,
    ),
  ];
}

function inBrief(value: unknown): string {
  if (typeof value === 'number') return value.toLocaleString('en', { maximumSignificantDigits: 15 });
  if (typeof value === 'boolean') return value ? 'yes' : 'no';
  if (Array.isArray(value)) return value.map(inBrief).join(', ');
  if (typeof value !== 'object' || value === null) return String(value ?? '');
  return Object.entries(value)
    .flatMap(([name, inner]) => (inner === undefined ? [] : `${name}: ${inBrief(inner)}`))
    .join('; ');
}
