import { readFile } from 'node:fs/promises';
import axe from 'axe-core';
import type { Page } from 'playwright-core';
import { eventually } from '../../e2e/support/processes';

/** They belong under a day's Details, and nowhere else in it. */
export const SOLVER_WORDS = /minimax|hedge|iteration|lower bound|weighted|worst case/i;

/** The console as its user meets it: things are found by their role and their name. */
export class Screen {
  /** Errors in the browser's console, policy violations among them, and requests to any other host. */
  readonly complaints: string[] = [];

  constructor(
    readonly page: Page,
    private readonly url: string,
  ) {
    page.setDefaultTimeout(60_000);
    page.on('console', (message) => message.type() === 'error' && this.complaints.push(message.text()));
    page.on('pageerror', (error) => this.complaints.push(String(error)));
    page.on(
      'request',
      (request) => new URL(request.url()).origin === url || this.complaints.push(request.url()),
    );
  }

  async visit(path: string) {
    await this.page.goto(`${this.url}/#${path}`);
  }

  async signIn(key: string) {
    await this.fill({ Key: key });
    await this.press('Sign in');
  }

  button(name: string) {
    return this.page.getByRole('button', { name, exact: true });
  }

  field(label: string) {
    return this.page
      .getByLabel(label, { exact: true })
      .and(this.page.locator(':is(input, select, textarea):visible'))
      .last();
  }

  press(name: string) {
    return this.button(name).click();
  }

  follow(name: string) {
    return this.page.getByRole('link', { name, exact: true }).click();
  }

  async choose(menu: string, entry: string) {
    await this.page.getByRole('button', { name: menu }).click();
    await this.page.getByRole('menuitem', { name: entry, exact: true }).click();
  }

  /** Types with no pause at all, into whatever has the focus. `\n` is Enter. */
  type(keys: string) {
    return this.page.keyboard.type(keys);
  }

  async fill(values: Record<string, string>) {
    for (const [label, value] of Object.entries(values)) await this.field(label).fill(value);
  }

  upload(name: string, content: string | Uint8Array) {
    return this.field('Choose a file').setInputFiles({ name, mimeType: '', buffer: Buffer.from(content) });
  }

  async paste(label: string, text: string) {
    await this.page.evaluate((copied) => navigator.clipboard.writeText(copied), text);
    await this.field(label).press('ControlOrMeta+V');
  }

  async download(button: string) {
    const [file] = await Promise.all([this.page.waitForEvent('download'), this.press(button)]);
    return { name: file.suggestedFilename(), text: await readFile(await file.path(), 'utf8') };
  }

  sees(text: string | RegExp) {
    return this.page.getByText(text).filter({ visible: true }).first().waitFor();
  }

  /** Fills in the open dialog, and waits for it to close. */
  async submit(button: string, values: Record<string, string> = {}) {
    await this.fill(values);
    await this.press(button);
    await this.page.getByRole('dialog').waitFor({ state: 'detached' });
  }

  async rows(table: string) {
    const element = this.page.getByRole('table', { name: table, exact: true });
    return element.evaluate(({ tBodies }: HTMLTableElement) =>
      Array.from(tBodies[0].rows, ({ cells }) => Array.from(cells, (cell) => cell.textContent.trim())),
    );
  }

  /** The browser logs every refusal as an error. Takes those that the test brought about off the list. */
  async expectRefusal(status: number) {
    const isRefusal = (text: string) => text.includes(`responded with a status of ${status}`);
    await eventually(() => this.complaints.some(isRefusal));
    this.complaints.splice(0, Infinity, ...this.complaints.filter((text) => !isRefusal(text)));
  }

  /** The field is marked and has the cursor, and nothing hides or covers what is said about it. */
  async expectMarked(label: string) {
    await this.field(label).and(this.page.locator('[aria-invalid=true]:focus')).waitFor();
    const isNoteInSight = (field: HTMLElement) => {
      const note = document.getElementById(field.getAttribute('aria-describedby'));
      const { left, bottom } = note.getBoundingClientRect();
      return document.elementFromPoint(left + 2, bottom - 2) === note;
    };
    expect(await this.field(label).evaluate(isNoteInSight)).toBe(true);
  }

  /** No finding by axe in either theme, and nothing wider than the window. */
  async expectUsable() {
    if (!(await this.page.evaluate(() => 'axe' in window))) await this.page.evaluate(axe.source);
    // The themes differ in nothing but colour.
    for (const [colorScheme, runOnly] of [
      ['dark', ['color-contrast', 'link-in-text-block']],
      ['light'],
    ] as const) {
      await this.page.emulateMedia({ colorScheme });
      const options = JSON.stringify({ runOnly, resultTypes: ['violations'] });
      const { violations } = await this.page.evaluate<axe.AxeResults>(`axe.run(${options})`);
      expect(
        violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${colorScheme}, ${id}: ${html}`)),
      ).toEqual([]);
    }
    expect(
      await this.page.evaluate(() => document.documentElement.scrollWidth - innerWidth),
    ).toBeLessThanOrEqual(0);
  }
}
