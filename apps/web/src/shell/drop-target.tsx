import { useEffect, useState } from 'preact/hooks';
import { droppedFiles } from '../controls/given-files.ts';
import { addFiles } from '../state/actions.ts';

/** Files may be dropped anywhere. A browser would otherwise leave the page to show them. */
export function DropTarget() {
  const [isOver, setOver] = useState(false);
  useEffect(() => {
    const listening = new AbortController();
    for (const type of ['dragover', 'dragleave', 'drop'] as const) {
      const onDrag = (event: DragEvent) => {
        if (!event.dataTransfer?.types.includes('Files')) return;
        event.preventDefault();
        setOver(type === 'dragover' || (type === 'dragleave' && event.relatedTarget !== null));
        if (type === 'drop') void addFiles(droppedFiles(event.dataTransfer));
      };
      addEventListener(type, onDrag, { signal: listening.signal });
    }
    return () => listening.abort();
  }, []);
  return isOver ? <div class="drop-veil">Drop your files or folders to read them</div> : null;
}
