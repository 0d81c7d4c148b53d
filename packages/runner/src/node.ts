// For our own apps in Node. It may change in any release.
export { nodeEngines } from './node/engines.ts';
export { nodePlatform } from './node/platform.ts';
export { serveInNode } from './node/serve.ts';

/** Makes this thread an LP engine's, for an app that bundles an `engine-worker.js` of its own. */
export const serveEngine = async (): Promise<void> => void (await import('./node/engine/engine-worker.ts'));
