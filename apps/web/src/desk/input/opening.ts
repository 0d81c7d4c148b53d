// Files to sheets. Those of the work in hand stay open.
import { TableError, type Finding, type ReadWatch } from '@demandflex/tables';
import { openFile, type OpenFile } from '@demandflex/tables/internal';
import type { Work, WorkFile } from '../../work/work.ts';

interface Opened {
  readonly file?: OpenFile;
  readonly error?: TableError;
  readonly notes: readonly Finding[];
}

let opened = new Map<string, Opened>();

export async function openAll({ files, read: { encoding } }: Work, watch: ReadWatch = {}) {
  const now = new Map<string, Opened>();
  for (const file of files) {
    const key = `${file.key} ${encoding}`;
    now.set(key, opened.get(key) ?? (await open(file, encoding, watch)));
  }
  opened = now;
  const all = [...now.values()];
  return {
    files: all.flatMap(({ file }) => file ?? []),
    notes: all.flatMap(({ notes }) => notes),
    faults: all.flatMap(({ error }) => error?.faults ?? []),
  };
}

export const sheetsOf = (files: readonly OpenFile[]) =>
  files.flatMap((file) => ('sheets' in file ? file.sheets : []));

async function open(
  { name, content }: WorkFile,
  encoding: string | undefined,
  watch: ReadWatch,
): Promise<Opened> {
  const notes: Finding[] = [];
  const options = { ...watch, encoding, note: (note: Finding) => void notes.push(note) };
  try {
    return { file: await openFile({ name, content: await content.arrayBuffer() }, options), notes };
  } catch (error) {
    if (!(error instanceof TableError)) throw error;
    return { error, notes };
  }
}
