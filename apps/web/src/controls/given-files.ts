// The two ways in which a browser hands over files and folders.
import type { Given } from '../state/actions.ts';

export const chosenFiles = (files: FileList | null): Given[] =>
  Array.from(files ?? [], (file) => ({ path: file.webkitRelativePath || file.name, open: async () => file }));

export async function droppedFiles({ items }: DataTransfer): Promise<Given[]> {
  // The items can be read only during the event, so before the first `await`.
  const lists = Array.from(items, (item) => {
    const [entry, file] = [item.webkitGetAsEntry(), item.getAsFile()];
    if (entry?.isDirectory) return filesIn(entry as FileSystemDirectoryEntry);
    return file ? [{ path: file.name, open: async () => file }] : [];
  });
  return (await Promise.all(lists)).flat();
}

/** A folder inside it is named too, so that the user hears that it was left out. */
async function filesIn(folder: FileSystemDirectoryEntry): Promise<Given[]> {
  const reader = folder.createReader();
  const entries: FileSystemEntry[] = [];
  // A browser gives a hundred or so at a time.
  for (;;) {
    const some = await new Promise<FileSystemEntry[]>((resolve, reject) =>
      reader.readEntries(resolve, reject),
    );
    if (some.length === 0) break;
    entries.push(...some);
  }
  if (entries.length === 0) throw new Error(`The folder ${folder.name} is empty.`);
  return entries.map((entry) => ({
    path: `${folder.name}/${entry.name}${entry.isDirectory ? '/' : ''}`,
    open: () => new Promise((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject)),
  }));
}
