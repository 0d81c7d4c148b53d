import { readdir, realpath, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { tablesInFolder } from '@demandflex/tables/internal';
import { UserError } from '../errors.ts';
import { displayName } from '../files/read-bytes.ts';

/** A folder stands for the tables in it. A file given twice would count its rows twice. */
export async function listFiles(paths: readonly string[]): Promise<string[]> {
  const files = new Map<string, string>();
  for (const path of paths) {
    const isFolder = (await stat(path).catch(() => undefined))?.isDirectory();
    const inside = isFolder ? tablesInFolder(await readdir(path)) : undefined;
    if (inside?.length === 0) throw new UserError(`${path}: the folder holds no CSV, TSV or xlsx file`);
    for (const file of inside?.map((name) => join(path, name)) ?? [path]) {
      const real = await realpath(file).catch(() => file);
      if (files.has(real)) throw new UserError(`${displayName(file)}: the file is given twice`);
      files.set(real, file);
    }
  }
  return [...files.values()];
}
