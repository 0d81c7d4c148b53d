// Not the build of the other libraries: this one has workers, and takes in lp-adapter's source,
// because depending on that package would install GLPK, which is under the GPL.
import { basename } from 'node:path';
import { defineConfig, type Options } from 'tsup';

const entry = ['src/index.ts', 'src/internal.ts', 'src/node.ts'];
const others = [
  'src/browser.ts',
  'src/browser-worker.ts',
  'src/node-worker.ts',
  'src/node/engine/engine-worker.ts',
];
const shared: Options = {
  platform: 'neutral',
  external: [/^node:/],
  removeNodeProtocol: false,
  sourcemap: true,
  silent: true,
  // Siblings resolve to their built types here, not to their sources.
  dts: { entry, compilerOptions: { paths: {} } },
};

export default defineConfig([
  {
    ...shared,
    format: 'esm',
    // A worker is found beside the chunk that starts it, so all lie in one folder.
    entry: Object.fromEntries([...entry, ...others].map((file) => [basename(file, '.ts'), file])),
  },
  // The CommonJS build starts the same workers as the other.
  { ...shared, format: 'cjs', entry, shims: true },
]);
