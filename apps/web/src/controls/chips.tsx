import { IconButton } from './icon.tsx';

export interface Chip {
  readonly kind?: string;
  readonly text: string;
  remove(): void;
}

/** Choices that have been made, each of which can be taken back. */
export function Chips({ chips }: { chips: readonly Chip[] }) {
  if (chips.length === 0) return null;
  return (
    <ul class="chips">
      {chips.map(({ kind, text, remove }, k) => (
        <li key={k}>
          <span>
            {kind && <b>{kind} </b>}
            {text}
          </span>
          <IconButton icon="close" label={`Remove ${text}`} onClick={remove} />
        </li>
      ))}
    </ul>
  );
}
