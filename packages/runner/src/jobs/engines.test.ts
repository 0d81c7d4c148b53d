import { loadHighs } from '@demandflex/lp-adapter/highs';
import { expect, it, vi } from 'vitest';
import { loadModel, loadModels } from '../catalogue/models.ts';
import { ORDERS } from '../problems.testing.ts';
import { LocalEngines } from './engines.ts';
import { solveJob } from './job.ts';

const highs = await loadHighs();

it.each(await loadModels())('no method of $name works before it asks for its engine', async (model) => {
  let solved = 0;
  for (const method of Object.keys(model.methods)) {
    let [hasWorked, isLoaded] = [false, false];
    const shouldStop = () => {
      hasWorked = true;
      return isLoaded;
    };
    const load = async () => {
      expect(hasWorked, method).toBe(false);
      isLoaded = true;
      return highs;
    };
    const job = { problem: model.example, settings: { method } };
    await solveJob(model, job, { engines: new LocalEngines(load), shouldStop }).then(
      () => solved++,
      (error) => expect(error.message).toContain('does not fit'),
    );
  }
  expect(solved).toBeGreaterThan(0);
});

it('an engine is loaded once, only if it is needed, and on the clock of its job', async () => {
  const clock = vi.spyOn(performance, 'now').mockReturnValue(0);
  const load = vi.fn(async () => {
    clock.mockReturnValue(3000);
    return highs;
  });
  const model = await loadModel('order-selection');
  const context = { engines: new LocalEngines(load) };
  const secondsOf = async (method) =>
    (await solveJob(model, { problem: ORDERS, settings: { method } }, context)).result.seconds;
  try {
    expect([await secondsOf('auto'), await secondsOf('milp'), await secondsOf('milp')]).toEqual([0, 3, 0]);
    expect(load).toHaveBeenCalledOnce();
  } finally {
    clock.mockRestore();
  }
});

it('an engine that cannot be loaded fails only a solve that comes to use it', async () => {
  const model = await loadModel('assignment');
  const context = { engines: new LocalEngines(() => Promise.reject(new Error('no WebAssembly'))) };
  const solve = (method) => solveJob(model, { problem: model.example, settings: { method } }, context);
  expect((await solve('lagrangian')).result.status).toBe('optimal');
  await expect(solve('milp')).rejects.toThrow('no WebAssembly');
});

it('an engine that the platform lacks is refused', async () => {
  await expect(new LocalEngines().use('glpk', () => 1)).rejects.toThrow(
    'options.lp: "glpk" runs only in Node',
  );
});
