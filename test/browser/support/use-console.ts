import type { Browser, BrowserContextOptions } from 'playwright-core';
import { ADMIN_KEY } from '../../e2e/support/client';
import { DATE } from '../../e2e/support/fleets';
import type { Node } from '../../e2e/support/node';
import { useSite } from '../../e2e/support/site';
import { launchChromium } from './chromium';
import { Screen } from './screen';

export const PHONE = { viewport: { width: 390, height: 844 }, hasTouch: true };
export const TABLET = { viewport: { width: 768, height: 1024 }, hasTouch: true };

/** A server on which it is `DATE`, and a browser. A test fails if any of its screens has a complaint. */
export function useConsole() {
  const site = useSite();
  const screens: Screen[] = [];
  let browser: Browser;
  let node: Node;

  beforeAll(async () => {
    [node, browser] = await Promise.all([site.start({ now: `${DATE}T08:00:00Z` }), launchChromium()]);
  });
  afterEach(async () => {
    const complaints = screens.splice(0).flatMap((screen) => screen.complaints);
    await Promise.all(browser.contexts().map((context) => context.close()));
    expect(complaints).toEqual([]);
  });
  afterAll(() => browser?.close());

  return {
    site,
    get api() {
      return node.api;
    },
    setClock: (time: string, date = DATE) => node.setClock(`${date}T${time}:00Z`),

    /** With a `key` of null it stays at the sign-in. */
    async open(
      path: string,
      { key = ADMIN_KEY, ...device }: BrowserContextOptions & { key?: string | null } = {},
    ) {
      const permissions = ['clipboard-read', 'clipboard-write'];
      const screen = new Screen(
        await browser.newPage({ timezoneId: 'UTC', locale: 'en-GB', permissions, ...device }),
        node.api.url,
      );
      screens.push(screen);
      await screen.visit(path);
      if (key !== null) await screen.signIn(key);
      return screen;
    },

    /** They share one browser's storage and connections. */
    async openWindows(path: string, count: number) {
      const context = await browser.newContext({ timezoneId: 'UTC', locale: 'en-GB' });
      const windows: Screen[] = [];
      while (windows.length < count) {
        const screen = new Screen(await context.newPage(), node.api.url);
        windows.push(screen);
        screens.push(screen);
        await screen.visit(path);
        await screen.signIn(ADMIN_KEY);
        await screen.sees(/^Live$/);
      }
      return windows;
    },
  };
}
