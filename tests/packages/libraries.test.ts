import { existsSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { LIBRARIES, manifestOf, shell, Shop, tool } from '../consumer.testing.ts';
import { blocksOf, PAGES, withChecks } from '../manual.testing.ts';

const shop = new Shop();
afterAll(() => shop.close());

const typeCheck = (folder, files) =>
  shell(folder, tool('tsc'), [
    '--strict',
    '--noEmit',
    '--module',
    'nodenext',
    '--target',
    'es2022',
    ...files,
  ]);

/** CommonJS has no top-level await, so all that follows the imports goes into a function. */
function withoutTopLevelAwait(code) {
  const imports = code.match(/^import [^;]*;$/gm) ?? [];
  return `${imports.join('\n')}\nvoid (async () => {\n${code.replace(/^import [^;]*;$/gm, '')}\n})();\n`;
}

describe.each(LIBRARIES)('@demandflex/%s, installed alone', (name) => {
  const [example] = blocksOf(`packages/${name}/README.md`, 'ts');
  let folder;
  beforeAll(() => {
    folder = shop.install(name);
  });

  const runAs = (file, module, code) => {
    writeFileSync(
      join(folder, file),
      ts.transpile(code, { module, target: ts.ScriptTarget.ES2022, esModuleInterop: true }),
    );
    return shell(folder, process.execPath, ['--no-experimental-require-module', file]);
  };

  it("solves its README's example by import and by require", () => {
    expect(withChecks(example)).toMatch(/__prints\("/);
    runAs('example.mjs', ts.ModuleKind.ESNext, withChecks(example));
    runAs('example.cjs', ts.ModuleKind.CommonJS, withoutTopLevelAwait(withChecks(example)));
  });

  it('has the same exports in both module systems', () => {
    for (const entry of Object.keys(manifestOf(name).exports).filter((path) => path !== './package.json')) {
      const specifier = JSON.stringify(`@demandflex/${name}${entry.slice(1)}`);
      const list = (loaded) => `console.log(Object.keys(${loaded}).sort().join())`;
      const imported = runAs('list.mjs', ts.ModuleKind.ESNext, list(`await import(${specifier})`));
      expect(runAs('list.cjs', ts.ModuleKind.CommonJS, list(`require(${specifier})`))).toBe(imported);
    }
  });

  it('type-checks a consumer in both module systems', () => {
    writeFileSync(join(folder, 'consumer.mts'), example);
    writeFileSync(join(folder, 'consumer.cts'), withoutTopLevelAwait(example));
    expect(typeCheck(folder, ['consumer.mts', 'consumer.cts'])).toBe('');
  });

  it('is clean by publint and Are The Types Wrong', () => {
    expect(shell(folder, tool('publint'), ['run', shop.tarball(name), '--strict'])).toContain('All good');
    expect(shell(folder, tool('attw'), [shop.tarball(name), '--no-definitely-typed'])).toContain(
      'No problems found',
    );
  });

  it('ships its README and licence, and no LP engine unless it is the adapter', () => {
    const files = readdirSync(join(folder, 'node_modules/@demandflex', name));
    expect(files).toEqual(expect.arrayContaining(['LICENSE', 'README.md', 'dist']));
    expect(existsSync(join(folder, 'node_modules/glpk.js'))).toBe(name === 'lp-adapter');
  });
});

it("the manual's examples type-check against the packed libraries", () => {
  const folder = shop.install(...LIBRARIES);
  const files = PAGES.flatMap((page) =>
    blocksOf(page, 'ts').map((code, index) => {
      const file = `${page.replaceAll('/', '-')}-${index + 1}.mts`;
      writeFileSync(join(folder, file), code);
      return file;
    }),
  );
  expect(typeCheck(folder, files)).toBe('');
});
