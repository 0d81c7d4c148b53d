// Faults and notes, each with the buttons that would mend or settle it.
import type { Finding } from '@demandflex/tables';
import { count } from '@demandflex/tables/internal';
import { editRead } from '../state/actions.ts';
import { step, work } from '../state/state.ts';
import { fixesFor, type Fix } from '../work/fixes.ts';
import { wordFinding } from '../work/words.ts';
import { goToField } from './fields.tsx';
import { idOfField } from './schema-field.tsx';

const DETAILS_SHOWN = 5;

interface NotesProps {
  notes: readonly Finding[];
  isOpen: boolean;
  hasRemedies?: boolean;
}

export function Notes({ notes, isOpen, hasRemedies }: NotesProps) {
  if (notes.length === 0) return null;
  return (
    <details class="doubts" open={isOpen}>
      <summary>{count(notes.length, 'note')} to check</summary>
      <div role="group" aria-label="Notes" tabIndex={0}>
        <Findings findings={notes} kind="notes" hasRemedies={hasRemedies} />
      </div>
    </details>
  );
}

interface FindingsProps {
  findings: readonly Finding[];
  kind: 'faults' | 'advice' | 'notes' | 'details';
  hasRemedies?: boolean | undefined;
}

export function Findings({ findings, kind, hasRemedies = true }: FindingsProps) {
  if (findings.length === 0) return null;
  return (
    <ul class={`findings ${kind}`}>
      {findings.map((finding, k) => (
        <li key={k}>
          <p>{wordFinding(finding)}</p>
          {hasRemedies && <Remedies finding={finding} />}
          <Findings
            findings={finding.details.slice(0, DETAILS_SHOWN)}
            kind="details"
            hasRemedies={hasRemedies}
          />
        </li>
      ))}
    </ul>
  );
}

function Remedies({ finding }: { finding: Finding }) {
  const fixes = fixesFor(finding, work.value.read);
  if (fixes.length === 0) return null;
  return (
    <div class="row">
      {fixes.map((fix) => (
        <button key={fix.label} class="button small" onClick={() => apply(fix)}>
          {fix.label}
        </button>
      ))}
    </div>
  );
}

function apply(fix: Fix): void {
  step.value = 'data';
  if ('read' in fix) editRead(fix.read);
  // From the plan, the field is there only once its step has been drawn.
  else setTimeout(() => goToField(idOfField(fix.setting)));
}
