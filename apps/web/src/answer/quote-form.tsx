// A new order to price against the plan. The answer stands under the verdict.
import { useState } from 'preact/hooks';
import { Field, onSubmitted, useNumberInputs } from '../controls/fields.tsx';
import type { AnswerView } from '../desk/output/present.ts';
import { tryOut } from '../state/solving.ts';
import { work } from '../state/state.ts';
import { EntryField, useEntries } from './entry-field.tsx';

export function QuoteForm({ answer }: { answer: AnswerView }) {
  const [product, setProduct] = useState('');
  const products = useEntries(answer.id, 'products', product, 'id');
  const { input, readAll } = useNumberInputs();
  const hasProducts = answer.lists.includes('products');
  // A factory's order may have several lines.
  const earlier = hasProducts ? work.value.quote : undefined;
  function price(text: (name: string) => string) {
    const [quantity] = readAll(text, ['quantity'], ([units]) => units <= 0 && 'Type a number above 0') ?? [];
    if (quantity === undefined) return;
    const line = `${hasProducts ? `${product.trim()}=` : ''}${quantity}@${text('due')}`;
    void tryOut({ quote: earlier === undefined ? line : `${earlier},${line}`, sweep: undefined });
  }
  return (
    <details class="card quote">
      <summary>Quote for a new order</summary>
      <form onSubmit={onSubmitted(price)}>
        {hasProducts && (
          <EntryField label="Product to quote" value={product} entries={products} onInput={setProduct} />
        )}
        <div class="row top-aligned">
          {input('quantity', 'Units')}
          <Field label={answer.hasDates ? 'Wanted on' : 'Wanted in period'}>
            {(wiring) => (
              <input
                {...wiring}
                name="due"
                required
                {...(answer.hasDates ? { type: 'date' } : { type: 'number', min: 1 })}
              />
            )}
          </Field>
        </div>
        <button class="button">
          {earlier === undefined ? 'Find the lowest price' : 'Add this line to the order'}
        </button>
      </form>
    </details>
  );
}
