import type { AnswerView } from '../desk/output/present.ts';
import { labelOf } from '../work/words.ts';

/** How this plan differs from the one before it. */
export function Changes({ changes }: { changes: NonNullable<AnswerView['changes']> }) {
  const { objective, from, to, by, rises, isBetter, isProven, causes, decisions } = changes;
  return (
    <section class="card changes" role="status">
      <h2>What changed</h2>
      <p>
        {from === to ? (
          `${objective} stays at ${to}.`
        ) : (
          <>
            {objective} {rises ? 'rises' : 'falls'} by <b class={isBetter ? 'good' : 'fault'}>{by}</b>, from{' '}
            {from} to {to}.
          </>
        )}
        {decisions.length === 0 && ' No yes-or-no decision changes.'}
        {!isProven && ' A plan that is not proven may differ by chance.'}
      </p>
      {causes.length > 1 && (
        <p class="quiet">
          That is the effect of several changes together: {causes.join(', ').toLowerCase()}.
        </p>
      )}
      <dl class="definitions">
        {decisions.map(({ list, decision, isChosen, names, more }) => (
          <div key={`${list} ${isChosen}`}>
            <dt>
              {labelOf(list)} {isChosen ? 'now' : 'no longer'}{' '}
              {decision === 'setup' ? 'with a setup' : decision}
            </dt>
            <dd>
              {names.map((name) => (
                <span key={name} class={isChosen ? 'yes' : 'no'}>
                  {name}
                </span>
              ))}
              {more > 0 && ` and ${more.toLocaleString('en')} more`}
            </dd>
          </div>
        ))}
      </dl>
    </section>
  );
}
