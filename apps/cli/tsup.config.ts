import { defineConfig } from 'tsup';

export default defineConfig({
  entry: {
    main: 'src/main.ts',
    worker: 'src/workers/worker.ts',
    'command-worker': 'src/large/command-worker.ts',
    'engine-worker': 'src/workers/engine-worker.ts',
  },
  format: 'esm',
  target: 'node20',
  // Node reads them only under --enable-source-maps, so they cost a run nothing.
  sourcemap: true,
  clean: true,
  silent: true,
  // Each package and each command is its own chunk, so that a run loads only what it uses.
  splitting: true,
  noExternal: [/^@demandflex\//],
});
