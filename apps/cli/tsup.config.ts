import { defineConfig } from 'tsup';

export default defineConfig({
  entry: { main: 'src/main.ts', worker: 'src/solving/worker.ts' },
  format: 'esm',
  target: 'node20',
  clean: true,
  silent: true,
  // Each package and each command is its own chunk, so that a run loads only what it uses.
  splitting: true,
  noExternal: [/^@demandflex\//],
});
