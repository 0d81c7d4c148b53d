// The build of every library; it runs in the package's folder.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { defineConfig } from 'tsup';

const manifest: { name: string; exports: Record<string, { import?: { default: string } }> } = JSON.parse(
  readFileSync('package.json', 'utf8'),
);
const entries = Object.values(manifest.exports).flatMap((target) =>
  target.import ? [`src/${basename(target.import.default, '.js')}.ts`] : [],
);
// Each model is an entry too, which gives it a chunk of its own that a bundler can leave out.
const models = readdirSync('src')
  .filter((folder) => existsSync(`src/${folder}/example.ts`))
  .map((folder) => `src/${folder}/index.ts`);

export default defineConfig({
  entry: [...entries, ...models],
  format: ['esm', 'cjs'],
  // Splitting turns import() into require() in CJS, which the ESM-only glpk.js does not allow.
  splitting: !manifest.name.endsWith('/lp-adapter'),
  clean: true,
  platform: 'neutral',
  // Siblings resolve to their built types here, not to their sources.
  dts: { entry: entries, compilerOptions: { paths: {} } },
  silent: true,
});
