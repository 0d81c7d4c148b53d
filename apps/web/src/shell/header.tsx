import { Icon } from '../controls/icon.tsx';
import { notice, step, STEPS, type Step } from '../state/state.ts';
import { labelOf } from '../work/words.ts';

export function Header({ shown, isOpen }: { shown: Step; isOpen: Record<Step, boolean> }) {
  return (
    <header class="top">
      <span class="brand">
        <img src="icon.svg" alt="" width={24} height={24} />
        demandflex
      </span>
      <nav aria-label="Steps">
        {STEPS.map((name, k) => (
          <button
            key={name}
            aria-current={name === shown ? 'step' : undefined}
            disabled={!isOpen[name]}
            onClick={() => ([step.value, notice.value] = [name, undefined])}
          >
            <span class="ordinal" aria-hidden="true">
              {k + 1}
            </span>
            {labelOf(name)}
          </button>
        ))}
      </nav>
      <span class="privacy">
        <Icon name="lock" />
        <span>Your data stays on this computer</span>
      </span>
    </header>
  );
}
