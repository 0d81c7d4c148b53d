import { baseName, count } from '@demandflex/tables/internal';
import { useRef } from 'preact/hooks';
import { addFiles, removeFiles } from '../state/actions.ts';
import { work } from '../state/state.ts';
import { folderOf } from '../work/files.ts';
import { Chips, type Chip } from './chips.tsx';
import { chosenFiles } from './given-files.ts';
import { Icon } from './icon.tsx';

/** A folder with more files than this is shown as one. */
const FILES_APART = 6;

export function FileButtons({ verb }: { verb: 'Choose' | 'Add' }) {
  return (
    <>
      <FileButton label={`${verb} files`} />
      <FileButton label={`${verb} a folder`} isForFolder />
    </>
  );
}

function FileButton({ label, isForFolder = false }: { label: string; isForFolder?: boolean }) {
  const input = useRef<HTMLInputElement>(null);
  return (
    <>
      <button class="button" onClick={() => input.current?.click()}>
        <Icon name={isForFolder ? 'folder' : 'upload'} />
        {label}
      </button>
      <input
        ref={input}
        type="file"
        multiple
        hidden
        {...{ webkitdirectory: isForFolder }}
        onChange={({ currentTarget }) => {
          void addFiles(chosenFiles(currentTarget.files));
          // So that the same file can be chosen again, once it is mended.
          currentTarget.value = '';
        }}
      />
    </>
  );
}

export function FileChips() {
  const names = work.value.files.map(({ name }) => name);
  const chips = [...new Set(names.map(folderOf))].flatMap((folder): Chip[] => {
    const own = names.filter((name) => folderOf(name) === folder);
    if (folder !== '' && own.length > FILES_APART)
      return [{ text: `${folder} (${count(own.length, 'file')})`, remove: () => removeFiles(own) }];
    return own.map((name) => ({
      text: names.filter((other) => baseName(other) === baseName(name)).length > 1 ? name : baseName(name),
      remove: () => removeFiles([name]),
    }));
  });
  return <Chips chips={chips} />;
}
