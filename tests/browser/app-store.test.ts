// What the app keeps in the browser: across releases, in two tabs, and where it can keep nothing.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, expect, it } from 'vitest';
import { startApp } from './app.testing.ts';

const app = await startApp();
afterAll(app.close);

/** Every record that a release stored, with the content of each file as text. */
const RELEASED = readFileSync(join(import.meta.dirname, '../fixtures/saved/app-1/store.json'), 'utf8');

function fillStore(json) {
  if (globalThis.location.protocol !== 'http:') return;
  const records = JSON.parse(json, (key, value) => (key === 'content' ? new Blob([value]) : value));
  const opening = globalThis.indexedDB.open('keyval-store');
  opening.onupgradeneeded = () => {
    const store = opening.result.createObjectStore('keyval');
    for (const [key, value] of Object.entries(records)) store.put(value, key);
  };
}

it('opens what an earlier release stored, and gives each of two tabs its own work back', async () => {
  const first = await app.visit({ prepare: (context) => context.addInitScript(fillStore, RELEASED) });
  await first.press('Compare');
  await first.see('Today');
  await first.press('Plan');
  await first.see('Facilities no longer open');
  const forced = await first.objective();
  expect(await first.page.getByText('out of date').count()).toBe(0);

  const second = await first.openTab();
  await second.press('Plan');
  await second.press('Remove Bristol');
  await second.see('Cost falls by');
  await second.enter('New value', '0.5');
  await second.see('Cost rises by');
  const dearer = await second.objective();
  for (const [tab, cost] of [
    [first, forced],
    [second, dearer],
  ]) {
    await tab.page.reload();
    expect(await tab.objective()).toBe(cost);
  }
  expect(first.complaints).toEqual([]);
});

it('plans and compares where the browser stores nothing, and says so', async () => {
  const refuse =
    'IDBFactory.prototype.open = () => { throw new DOMException("Denied", "SecurityError"); };\n';
  const { press, see, enter, complaints } = await app.visit({
    async prepare(context) {
      await context.addInitScript(refuse);
      await context.route('**/assets/worker-*.js', async (route) => {
        const response = await route.fetch();
        await route.fulfill({ response, body: refuse + (await response.text()) });
      });
    },
  });
  await press('See an example: Where should my depots be?');
  await enter('Scenario name', 'Today');
  await see('a reload would lose work');
  await press('Force Bristol out');
  await see('Cost rises by');
  await press('Force Leeds out');
  await see('Forced out: Bristol, Leeds');
  await press('Compare');
  await see('Inputs that differ');
  expect(complaints).toEqual([]);
});
