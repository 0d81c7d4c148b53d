import { LocalEngines } from '../jobs/engines.ts';
import type { Tasks } from '../workers/protocol.ts';
import { serve } from '../workers/serve.ts';

/** Makes this Web Worker answer its pool. */
export function serveInBrowser(tasks: Tasks): void {
  const answer = serve(tasks, new LocalEngines(), (reply) => postMessage(reply));
  addEventListener('message', ({ data }) => void answer(data));
}
