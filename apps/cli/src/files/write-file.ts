import { randomUUID } from 'node:crypto';
import { realpath, rename, rm, stat, writeFile } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import type { Readable } from 'node:stream';
import { UserError } from '../errors.ts';
import { fileError } from './read-bytes.ts';

const statOrNothing = (path: string) => stat(path, { bigint: true }).catch(() => undefined);

/** Refuses, before any work is done, a path that cannot be written or that is an input under any name. */
export async function checkOutput(path: string, inputs: readonly string[]): Promise<void> {
  if (!(await statOrNothing(dirname(path)))?.isDirectory()) {
    throw new UserError(`${path}: the folder ${dirname(path)} does not exist`);
  }
  const target = await statOrNothing(path);
  if (!target) return;
  if (!target.isFile()) throw new UserError(`${path}: this is a folder or a device, not a file`);
  for (const input of inputs) {
    const source = await statOrNothing(input === '-' ? '/dev/stdin' : input);
    if (source?.ino === target.ino && source.dev === target.dev) {
      throw new UserError(
        `${path}: this is an input, and inputs are never overwritten. Choose another name.`,
      );
    }
  }
}

/** Writes a file so that readers see the old content or the new, never a part. */
export async function writeAtomically(path: string, content: string | Uint8Array | Readable): Promise<void> {
  const target = await realpath(path).catch(() => path);
  const draft = join(dirname(target), `.${basename(target)}.${randomUUID().slice(0, 8)}`);
  try {
    const mode = (await statOrNothing(target))?.mode;
    await writeFile(draft, content, { flag: 'wx', mode: mode === undefined ? 0o666 : Number(mode) });
    await rename(draft, target);
  } catch (error) {
    await rm(draft, { force: true });
    throw error instanceof UserError ? error : fileError(path, error);
  }
}
