// The built app, served by the built CLI, in Chromium.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { launchChromium } from './chromium.testing.ts';

export const CLI = join(import.meta.dirname, '../../apps/cli/dist/main.js');
const AXE = readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8');

export async function serveApp(cli) {
  const server = spawn(process.execPath, [cli, 'web', '--port', '0', '--no-open']);
  const [line] = await Promise.race([once(server.stdout, 'data'), once(server, 'close')]);
  const [url] = /http:\S+/.exec(String(line)) ?? [];
  if (!url) throw new Error(`demandflex web ended with ${line}. Is the app built?`);
  return { url, server };
}

export async function startApp() {
  const { url, server } = await serveApp(CLI);
  const browser = await launchChromium();
  return {
    url,
    /**
     * A page with nothing stored. `complaints` gathers errors, breaches of the policy and requests to other hosts.
     * `prepare` gets the context before the app is opened. The visit before is closed.
     */
    async visit({ viewport = { width: 1366, height: 820 }, prepare } = {}) {
      await Promise.all(browser.contexts().map((context) => context.close()));
      const context = await browser.newContext({ viewport, reducedMotion: 'reduce' });
      const complaints = [];
      context.setDefaultTimeout(60_000);
      context.on('weberror', (error) => complaints.push(error.error().message));
      context.on('console', (message) => message.type() === 'error' && complaints.push(message.text()));
      context.on('request', (request) => request.url().includes(url) || complaints.push(request.url()));
      context.on('dialog', (dialog) => dialog.accept());
      await prepare?.(context);
      const openTab = async () => {
        const page = await context.newPage();
        await page.goto(url);
        return { page, ...actionsOn(page) };
      };
      return { ...(await openTab()), complaints, openTab };
    },
    async close() {
      await browser.close();
      server.kill();
    },
  };
}

function actionsOn(page) {
  const press = (name) =>
    page
      .getByRole('button', { name, exact: typeof name === 'string' })
      .first()
      .click();
  const field = (label) => page.getByLabel(label, { exact: true });
  const see = (text) => page.getByText(text).first().waitFor();
  return {
    press,
    field,
    see,
    give: (...files) => page.locator('input[type=file]:not([webkitdirectory])').setInputFiles(files),
    /** Drags files or folders from the disk on to the page. */
    async drop(...files) {
      const session = await page.context().newCDPSession(page);
      const data = { items: [], files, dragOperationsMask: 1 };
      for (const type of ['dragEnter', 'dragOver', 'drop'])
        await session.send('Input.dispatchDragEvent', { type, x: 300, y: 300, data });
    },
    objective: async () => Number((await page.locator('.tiles dd').first().innerText()).replaceAll(',', '')),
    async enter(label, value) {
      await field(label).fill(value);
      await field(label).press('Enter');
    },
    async save(label, folder) {
      const [download] = await Promise.all([page.waitForEvent('download'), press(label)]);
      const path = join(folder, download.suggestedFilename());
      await download.saveAs(path);
      return path;
    },
    /** What axe finds serious or critical. */
    async barriers() {
      await page.evaluate(AXE);
      const { violations } = await page.evaluate('axe.run({ resultTypes: ["violations"] })');
      return violations
        .filter(({ impact }) => ['serious', 'critical'].includes(impact))
        .map(({ id, nodes }) => `${id}: ${nodes[0].html}`);
    },
  };
}
