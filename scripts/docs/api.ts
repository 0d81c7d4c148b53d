// A page for each package: every public export, with its doc comment and its type written out.
import { readdirSync, readFileSync } from 'node:fs';
import ts from 'typescript';
import { TypePrinter } from './type-printer.ts';

export function apiPages(): [path: string, text: string][] {
  const config = ts.parseJsonConfigFileContent(
    JSON.parse(readFileSync('tsconfig.base.json', 'utf8')),
    ts.sys,
    process.cwd(),
  );
  const entries = Object.entries(config.options.paths ?? {}).filter(([name]) => !name.includes('/internal'));
  const program = ts.createProgram(
    entries.map(([, [path]]) => path),
    config.options,
  );
  const checker = program.getTypeChecker();

  const exported = new Map(
    entries.map(([name, [path]]) => {
      const file = program.getSourceFile(path);
      const module = file && checker.getSymbolAtLocation(file);
      if (!module) throw new Error(`${path} is not a module.`);
      const symbols = checker
        .getExportsOfModule(module)
        .map((symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol));
      return [name, symbols.sort((a, b) => a.name.localeCompare(b.name, 'en'))];
    }),
  );
  const printer = new TypePrinter(checker, [...exported.values()].flat());

  const section = (symbol: ts.Symbol) => {
    const comment = ts
      .displayPartsToString(symbol.getDocumentationComment(checker))
      .replace(/\{@link (\w+)\s*\}/g, '`$1`');
    return `### ${symbol.name}\n\n${comment}\n\n\`\`\`typescript\n${printer.declaration(symbol)}\n\`\`\``;
  };
  return readdirSync('packages').map((folder) => {
    const own = [...exported].filter(([name]) => name.split('/')[1] === folder);
    const parts = own.map(([name, symbols]) => `## \`${name}\`\n\n${symbols.map(section).join('\n\n')}`);
    const lead =
      'The whole public surface, written from the source by `npm run docs`. CI fails if the two differ.';
    return [`docs/api/${folder}.md`, `# API of @demandflex/${folder}\n\n${lead}\n\n${parts.join('\n\n')}\n`];
  });
}
