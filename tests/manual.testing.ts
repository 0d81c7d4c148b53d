import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

export const ROOT = join(import.meta.dirname, '..');

export const PAGES = [
  'README.md',
  'apps/cli/README.md',
  ...readdirSync(join(ROOT, 'packages')).map((folder) => `packages/${folder}/README.md`),
  ...readdirSync(join(ROOT, 'docs'), { recursive: true })
    .filter((file) => file.endsWith('.md'))
    .map((file) => `docs/${file}`),
];

export const readPage = (page) => readFileSync(join(ROOT, page), 'utf8');

export function blocksOf(page, language) {
  return Array.from(
    readPage(page).matchAll(new RegExp(`^\`\`\`${language}\\n([\\s\\S]*?)^\`\`\`$`, 'gm')),
    (match) => match[1],
  );
}

/** The example with each `console.log(x); // text` turned into a check that x prints as text. */
export function withChecks(code) {
  const check = `import { format as __format } from 'node:util';
const __prints = (text, ...values) => {
  const printed = __format(...values).replace(/\\s+/g, ' ');
  if (printed !== text) throw new Error('It prints ' + printed + ', and the page says ' + text);
};\n`;
  const checked = code.replace(
    /console\.log\((.*)\); \/\/ (.*)$/gm,
    (_, values, text) => `__prints(${JSON.stringify(text)}, ${values});`,
  );
  return check + checked;
}
