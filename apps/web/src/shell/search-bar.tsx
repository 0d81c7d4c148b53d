import { formatAmount, formatGap } from '@demandflex/report/internal';
import { useEffect, useRef, useState } from 'preact/hooks';
import { stop } from '../state/solving.ts';
import { search, type Search } from '../state/state.ts';

const TICK_MS = 250;

export function SearchBar() {
  return (
    <div role="status">{search.value && <Running key={search.value.startedAt} {...search.value} />}</div>
  );
}

function Running({ startedAt, headway, isStopping }: Search) {
  const [now, setNow] = useState(startedAt);
  const button = useRef<HTMLButtonElement>(null);
  useEffect(() => {
    const timer = setInterval(() => setNow(performance.now()), TICK_MS);
    const onKey = ({ key }: KeyboardEvent) => key === 'Escape' && button.current?.click();
    addEventListener('keydown', onKey);
    return () => {
      clearInterval(timer);
      removeEventListener('keydown', onKey);
    };
  }, []);
  const figures = { ...figuresOf(headway), Time: `${Math.floor((now - startedAt) / 1000)} s` };
  return (
    <div class="toast search">
      <span class="spinner" />
      <b>{isStopping ? 'Stopping' : 'Solving'}</b>
      <dl aria-live="off">
        {Object.entries(figures).map(([label, value]) => (
          <div key={label}>
            <dt>{label}</dt>
            <dd>{value}</dd>
          </div>
        ))}
      </dl>
      <button ref={button} class="button" disabled={isStopping} aria-keyshortcuts="Escape" onClick={stop}>
        Stop and keep the best
      </button>
    </div>
  );
}

function figuresOf(headway: Search['headway']) {
  if (headway && 'total' in headway)
    return { Solved: `${formatAmount(headway.solved)} of ${formatAmount(headway.total)}` };
  const best = headway?.incumbent ?? undefined;
  return {
    'Best plan': best === undefined ? '–' : formatAmount(best),
    Gap: (headway && formatGap(headway)) ?? (best !== undefined && best === headway?.bound ? '0%' : '–'),
  };
}
